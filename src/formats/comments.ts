import { lineBreakAfter, unicodeEscape } from "./characters.js";
import type { Draft, Escape } from "./draft.js";

/** All that some reader takes for the end of a line. */
const LINE_BREAK = /\r\n|[\r\n\x85\u2028\u2029]/;
const UNPRINTABLE = /(?![\t\n\r])[\0-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]/gu;

/** Spells out the characters that some formats forbid even in a comment. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, unicodeEscape);
}

/**
 * For the values of a comment that starts at `start` with `marker`. If it has its line to itself, each further line
 * becomes a comment too. After other text, where a new line may mean something, the lines are joined.
 */
export function commentEscape(draft: Draft, start: number, marker: string): Escape {
  const { text } = draft;
  return (value) => {
    const lines = value.split(LINE_BREAK).map(printable);
    if (lines.length === 1) return lines.join("");
    let lineStart = start;
    while (text[lineStart - 1] === " " || text[lineStart - 1] === "\t") lineStart--;
    const isAlone = lineStart === 0 || text[lineStart - 1] === "\n";
    return lines.join(isAlone ? `${lineBreakAfter(text, start)}${text.slice(lineStart, start)}${marker} ` : " ");
  };
}

export function fillComment(draft: Draft, start: number, end: number, marker: string): void {
  if (draft.hasHole(start, end)) draft.fill(start, end, commentEscape(draft, start, marker));
}
