import { blankedText } from "./blank.js";
import type { Excerpt, Place } from "./diagnostic.js";
import type { Span } from "./source.js";

const BEFORE = 80;
const AFTER = 120;

export function placeOf(span: Span | undefined): Place {
  if (span === undefined) return { file: null, line: null, column: null };
  const { source, start } = span;
  const { line, lineStart } = source.positionOf(start);
  return { file: source.name, line, column: source.countCharacters(lineStart, start) + 1 };
}

export function excerptOf(span: Span | undefined, showSecrets: boolean): Excerpt | null {
  if (span === undefined) return null;
  const { source, start, end } = span;
  const { lineStart, lineEnd } = source.positionOf(start);
  const from = Math.max(lineStart, start - BEFORE);
  const to = Math.min(lineEnd, start + AFTER);
  const text = source.sensitive && !showSecrets ? blankedText(source) : source.text;
  const lead = from > lineStart ? "…" : "";
  return {
    text: lead + printable(text.slice(from, to)) + (to < lineEnd ? "…" : ""),
    start: lead.length + start - from,
    end: lead.length + Math.max(Math.min(end, to), start + 1) - from,
  };
}

/** Keeps a user's text on its line, and keeps it from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (char) => (/\s/.test(char) ? " " : "\ufffd"));
}
