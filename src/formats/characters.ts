// Characters that give several formats the same trouble.
import { checkTextLength } from "../diagnostics/budget.js";
import type { Failure } from "../diagnostics/problem.js";
import { type Draft, type Escape, unsafePlace } from "./draft.js";

/** `text`, if UTF-8 can say it. */
export function wellFormed(text: string): string {
  if (!/[\ud800-\udfff]/u.test(text)) return text;
  throw unsafePlace(
    "the text holds half of a surrogate pair, which UTF-8 cannot say",
    "look for a \\u escape or a (subs …) that splits a character",
  );
}

/** One UTF-16 code unit as `\u00e9`. */
export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** An escape that YAML, TOML and properties files all read. */
export function backslashEscape(char: string): string {
  return ESCAPES[char] ?? unicodeEscape(char);
}

/** Indents every line but the first. An empty line stays empty. */
export function indentFurtherLines(text: string, width: number): string {
  const lines = text.split(/(?<=\n)(?!\r?\n|$)/);
  checkTextLength(text.length + lines.length * width);
  return lines.join(" ".repeat(width));
}

/** The line end that the template uses at or after `offset`. */
export function lineBreakAfter(text: string, offset: number): string {
  return text[text.indexOf("\n", offset) - 1] === "\r" ? "\r\n" : "\n";
}

/** Where a sticky `pattern` that is tried at `from` ends; `from` if it does not match. */
export function matchEnd(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

const REST_OF_LINE = /[^\r\n]*/y;

export function lineEnd(text: string, from: number): number {
  return matchEnd(REST_OF_LINE, text, from);
}

/** Where the `quote` stands that closes a string with backslash escapes, or the end of the text. */
export function closingQuote(text: string, from: number, quote = '"'): number {
  let position = from;
  while (position < text.length && text[position] !== quote) position += text[position] === "\\" ? 2 : 1;
  return Math.min(position, text.length);
}

/** Whether an odd number of backslashes stands just before `offset`. */
export function isEscaped(text: string, offset: number): boolean {
  let start = offset;
  while (text[start - 1] === "\\") start--;
  return (offset - start) % 2 === 1;
}

export function afterBackslash(): Failure {
  return unsafePlace(
    "the backslash before this tag would make an escape of the value's first characters",
    "for a backslash itself, write \\\\",
  );
}

const UNFINISHED_ESCAPE = /\\(?:x[\da-fA-F]?|u[\da-fA-F]{0,3}|U[\da-fA-F]{0,7})$/;
const LONGEST_ESCAPE = 10;

/** Whether the hole would become part of an escape that the template began, such as `\u00`. */
export function continuesEscape(text: string, hole: number): boolean {
  if (isEscaped(text, hole)) return true;
  const unfinished = UNFINISHED_ESCAPE.exec(text.slice(Math.max(hole - LONGEST_ESCAPE, 0), hole));
  return unfinished !== null && !isEscaped(text, hole - unfinished[0].length);
}

/** `escapeText`, for a string in which the template may have left a backslash escape open. */
export function outsideEscapes(draft: Draft, escapeText: Escape): Escape {
  return (text, hole) => {
    if (continuesEscape(draft.text, hole)) throw afterBackslash();
    return escapeText(text, hole);
  };
}
