// The lines of a dotenv file, for writing one and for reading one as a layer.
import { lineEnd, matchEnd } from "../characters.js";

export interface Assignment {
  readonly nameStart: number;
  readonly nameEnd: number;
  /** With its quotes, if it has any. */
  readonly valueStart: number;
  readonly valueEnd: number;
  /** Whether it starts with a quote whose partner ends it. */
  readonly isQuoted: boolean;
}

/** A line, or several where a quoted value goes on. */
export interface Line {
  /** After the indentation. */
  readonly start: number;
  readonly assignment: Assignment | undefined;
  /** Where its comment starts; `end` if it has none. */
  readonly commentStart: number;
  readonly end: number;
}

const WHITE_SPACE = /[ \t\r\n]*/y;
const EXPORT = /export[ \t]+(?=[\w.\0-])/y;
const NAME = /[\w.\0-]+/y;
const SEPARATOR = /[ \t]*=[ \t]*|:[ \t]+/y;
const AFTER_VALUE = /[ \t]*(?=[#\r\n]|$)/y;

export function isQuote(char: string | undefined): boolean {
  return char === '"' || char === "'" || char === "`";
}

/** Every line that is not blank. */
export function* linesOf(text: string): Generator<Line> {
  for (let start = matchEnd(WHITE_SPACE, text, 0); start < text.length; ) {
    const assignment = scanAssignment(text, start);
    const rest = assignment?.valueEnd ?? start;
    const end = lineEnd(text, rest);
    const hash = assignment || text[start] === "#" ? text.slice(rest, end).indexOf("#") : -1;
    yield { start, assignment, commentStart: hash < 0 ? end : rest + hash, end };
    start = matchEnd(WHITE_SPACE, text, end);
  }
}

function scanAssignment(text: string, start: number): Assignment | undefined {
  const nameStart = matchEnd(EXPORT, text, start);
  const nameEnd = matchEnd(NAME, text, nameStart);
  const valueStart = matchEnd(SEPARATOR, text, nameEnd);
  if (nameEnd === nameStart || valueStart === nameEnd) return undefined;
  const quotedEnd = isQuote(text[valueStart]) ? endOfQuoted(text, valueStart) : undefined;
  const valueEnd = quotedEnd ?? endOfBare(text, valueStart);
  return { nameStart, nameEnd, valueStart, valueEnd, isQuoted: quotedEnd !== undefined };
}

function endOfQuoted(text: string, start: number): number | undefined {
  const quote = text.charAt(start);
  for (let closer = text.indexOf(quote, start + 1); closer >= 0; closer = text.indexOf(quote, closer + 1)) {
    AFTER_VALUE.lastIndex = closer + 1;
    if (AFTER_VALUE.test(text)) return closer + 1;
    if (text[closer - 1] !== "\\") break;
  }
  return undefined;
}

function endOfBare(text: string, start: number): number {
  // From the character before the value, since a comment starts at a # after white space.
  const line = text.slice(start - 1, lineEnd(text, start));
  const comment = line.search(/[ \t]#/);
  return start + line.slice(1, comment < 0 ? undefined : comment).trimEnd().length;
}
