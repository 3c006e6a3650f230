import type { Excerpt, Place } from "./diagnostic.js";
import type { KnownSecrets } from "./known-secrets.js";
import type { Span } from "./source.js";

const BEFORE = 80;
const AFTER = 120;

export function placeOf(span: Span | undefined): Place {
  if (span === undefined) return { file: null, line: null, column: null };
  const { source, start } = span;
  const { line, lineStart } = source.positionOf(start);
  return { file: source.name, line, column: source.countCharacters(lineStart, start) + 1 };
}

/** `secrets` is undefined if they are to be shown. */
export function excerptOf(span: Span | undefined, secrets: KnownSecrets | undefined): Excerpt | null {
  if (span === undefined) return null;
  const { source, start, end } = span;
  const { lineStart, lineEnd } = source.positionOf(start);
  const from = Math.max(lineStart, start - BEFORE);
  const to = Math.min(lineEnd, start + AFTER);
  const text = secrets?.blanked(source.span(from, to)) ?? source.text.slice(from, to);
  const lead = from > lineStart ? "…" : "";
  return {
    text: lead + printable(text) + (to < lineEnd ? "…" : ""),
    start: lead.length + start - from,
    end: lead.length + Math.max(Math.min(end, to), start + 1) - from,
  };
}

/** Keeps a user's text on its line, and keeps it from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (char) => (/\s/.test(char) ? " " : "\ufffd"));
}
