// Writes the values in the text of a quoted string or a here-document.
import { lineBreakAfter, outsideEscapes } from "../characters.js";
import { type Draft, type Escape, HOLE } from "../draft.js";
import { textOnly } from "../untyped.js";
import { holdable, quoted, withBackslashes, withoutInterpolations } from "./encode.js";
import type { HereDocument, Stretch } from "./scanner.js";

const UNFIT_FOR_LINES = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff]/;

/**
 * A `${` may be made of a value and the template's text, so the two are joined first and escaped together. What the
 * text itself cannot hold is written as an interpolation of a quoted string; until then it stands between two holes.
 */
export function textWithValues(draft: Draft, stretch: Stretch, hereDocument: HereDocument | undefined): string {
  const { text } = draft;
  const { start, end } = stretch;
  const asItIs = hereDocument ? inHereDocument(draft, hereDocument) : outsideEscapes(draft, withBackslashes);
  const stripsSpace = text.startsWith("~}", start - 2) || /^[$%]\{~/.test(text.slice(end, end + 3));
  const escapeText: Escape = (value, hole) => {
    const escaped = asItIs(value, hole);
    return stripsSpace && /^[\s\x85]|[\s\x85]$|^$/.test(value) ? interpolated(value) : escaped;
  };
  const shape = text.slice(start, end).replace(/([$%])\1\{/g, "$1{");
  const parts = draft.joined(start, end, textOnly(draft, escapeText), shape).split(HOLE);
  const endsAtInterpolation = /^[$%]\{/.test(text.slice(end, end + 2));
  const written = parts.map((part, index) =>
    index % 2 === 1 ? part : literalText(part, index < parts.length - 1 || endsAtInterpolation),
  );
  return hereDocument ? withoutTerminator(written.join(""), hereDocument) : written.join("");
}

function interpolated(text: string): string {
  return `${HOLE}\${${quoted(text)}}${HOLE}`;
}

/** A `$` or `%` just before an interpolation would escape it. */
function literalText(text: string, isBeforeInterpolation: boolean): string {
  let end = text.length;
  while (isBeforeInterpolation && end > 0 && "$%".includes(text.charAt(end - 1))) end--;
  return withoutInterpolations(text.slice(0, end)) + (end < text.length ? `\${"${text.slice(end)}"}` : "");
}

function inHereDocument({ text }: Draft, { indent }: HereDocument): Escape {
  return (value, hole) => {
    if (UNFIT_FOR_LINES.test(holdable(value))) return interpolated(value);
    const next = text.charAt(hole + 1);
    // The template's CR LF would become a value's LF, and back.
    if (value.includes("\n") && lineBreakAfter(text, hole) !== "\n") return interpolated(value);
    if (indent === undefined) return value;
    // `<<-` takes off what the least indented line has, and leaves a line of white space as it is.
    const endsInBreak = value.endsWith("\n") && next !== "\n";
    const changesIndent = startsLine(text, hole) && /^\s|^$/.test(value);
    if (endsInBreak || changesIndent || /\n[^\S\n]+(?:\n|$)/.test(value)) return interpolated(value);
    return value.replace(/\n(?=[^\n])/g, `\n${indent}`);
  };
}

function startsLine(text: string, hole: number): boolean {
  let position = hole;
  while (text[position - 1] === " " || text[position - 1] === "\t") position--;
  return text[position - 1] === "\n";
}

/** An empty interpolation keeps a line from ending the here-document. */
function withoutTerminator(text: string, { terminator }: HereDocument): string {
  if (!text.includes(terminator)) return text;
  const lines = text.split("\n");
  return lines.map((line) => (line.trim() === terminator ? line.replace(/\S/, '${""}$&') : line)).join("\n");
}
