// The lines of a unit file, as systemd.syntax(7) describes them.
import { isEscaped, lineEnd, matchEnd } from "../characters.js";

export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** A section's header or a setting, from its first character to the end of its last line. */
export interface Entry extends Stretch {
  /** Its lines, less the backslash that continues each. Comments may stand between them. */
  readonly lines: readonly Stretch[];
}

const INDENT = /[ \t]*/y;
const LINE_BREAK = /\r\n?|\n/y;

export function scanUnit(text: string): { entries: Entry[]; comments: Stretch[] } {
  const entries: Entry[] = [];
  const comments: Stretch[] = [];
  let lines: Stretch[] = [];
  const closeEntry = (): void => {
    const [first, last] = [lines[0], lines.at(-1)];
    if (first && last && first.start < last.end) entries.push({ start: first.start, end: last.end, lines });
    lines = [];
  };
  for (let lineStart = 0, end = 0; lineStart < text.length; lineStart = matchEnd(LINE_BREAK, text, end)) {
    const start = matchEnd(INDENT, text, lineStart);
    end = lineEnd(text, start);
    if (text[start] === "#" || text[start] === ";") comments.push({ start, end });
    else if (isEscaped(text, end)) lines.push({ start, end: end - 1 });
    else {
      lines.push({ start, end });
      closeEntry();
    }
  }
  closeEntry();
  return { entries, comments };
}

export interface Setting {
  /** With holes, if tags stand in it. */
  readonly name: string;
  readonly nameEnd: number;
  /** The lines of its value, without the white space before and after the whole. */
  readonly value: readonly Stretch[];
}

/** Undefined if the first line has no `=`. */
export function settingIn(text: string, { start, lines }: Entry): Setting | undefined {
  const first = text.slice(start, lines[0]?.end);
  const equals = first.indexOf("=");
  if (equals < 0) return undefined;
  const name = first.slice(0, equals).trimEnd();
  const value = lines.map((line, index) => {
    const from = index === 0 ? matchEnd(INDENT, text, start + equals + 1) : line.start;
    let to = line.end;
    while (index === lines.length - 1 && to > from && " \t".includes(text.charAt(to - 1))) to--;
    return { start: from, end: to };
  });
  return { name, nameEnd: start + name.length, value };
}

export interface Word extends Stretch {
  /** The quote that is open at each of its holes, or "". */
  readonly quotes: ReadonlyMap<number, string>;
}

/** The words of a value. A word in quotes may go on over several lines. */
export function* wordsOf(text: string, value: readonly Stretch[]): Generator<Word> {
  let word: { start: number; quotes: Map<number, string> } | undefined;
  let quote = "";
  for (const line of value) {
    for (let position = line.start; position <= line.end; position++) {
      // The end of a line that is continued counts as a space.
      const char = position < line.end ? text.charAt(position) : " ";
      if (quote === "" && (char === " " || char === "\t")) {
        if (word) yield { ...word, end: position };
        word = undefined;
        continue;
      }
      word ??= { start: position, quotes: new Map() };
      if (char === "\0") word.quotes.set(position, quote);
      else if (char === "\\" && text[position + 1] !== "\0" && position + 1 < line.end) position++;
      else if (char === quote) quote = "";
      else if (quote === "" && (char === '"' || char === "'")) quote = char;
    }
  }
  if (word) yield { ...word, end: value.at(-1)?.end ?? word.start };
}
