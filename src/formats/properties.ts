// Files as java.util.Properties reads them. All beyond ASCII is escaped, so Latin-1 and UTF-8 readers agree.
import { afterBackslash, backslashEscape, continuesEscape, lineEnd, matchEnd } from "./characters.js";
import { fillComment } from "./comments.js";
import { type Draft, HOLE, unsafePlace } from "./draft.js";
import { type FlatSyntax, flatDocument } from "./flatten.js";
import type { Format } from "./format.js";

const BLANK = /[ \t\f\r\n]*/y;
const CONTINUATION = /\\(?:\r\n?|\n)[ \t\f]*/y;
const GAP = /(?:[ \t\f]|\\(?:\r\n?|\n))*/y;

/** The characters that would be skipped, or be read as syntax, if they came first in each place. */
const AT_LINE_START = " \t\f#!";
const AFTER_SEPARATOR = " \t\f";
const AFTER_GAP = " \t\f=:";

const LINES: FlatSyntax = {
  name: "properties",
  nameOf: (path) => path.join("."),
  lineOf: (name, text) => `${guardFirst(inKey(name), AT_LINE_START)}=${guardFirst(inValue(text), AFTER_SEPARATOR)}`,
};

export const properties: Format = {
  extensions: [".properties"],
  fill,
  encode: (value) => flatDocument(value, LINES),
};

function inValue(text: string): string {
  return text.replace(/\\|[^ -~]/g, backslashEscape);
}

function inKey(text: string): string {
  return inValue(text).replace(/[ =:]/g, "\\$&");
}

function guardFirst(escaped: string, special: string): string {
  return escaped !== "" && special.includes(escaped.charAt(0)) ? `\\${escaped}` : escaped;
}

function fill(draft: Draft): void {
  const { text } = draft;
  for (let start = matchEnd(BLANK, text, 0), end = 0; start < text.length; start = matchEnd(BLANK, text, end)) {
    const char = text.charAt(start);
    if (char === "#" || char === "!") {
      end = lineEnd(text, start);
      fillComment(draft, start, end, char);
    } else end = fillEntry(draft, start);
  }
}

/** Gives the end of the entry's last line. */
function fillEntry(draft: Draft, start: number): number {
  const { text } = draft;
  const keyEnd = partEnd(text, start, " \t\f=:\r\n");
  const gapEnd = matchEnd(GAP, text, keyEnd);
  const hasSeparator = text[gapEnd] === "=" || text[gapEnd] === ":";
  const valueStart = hasSeparator ? matchEnd(GAP, text, gapEnd + 1) : gapEnd;
  const end = partEnd(text, valueStart, "\r\n");

  if (!hasSeparator && draft.hasHole(start, keyEnd) && draft.joined(start, keyEnd) === "") {
    draft.refuse(start, keyEnd, unsafePlace("an empty key needs an = after it", "write an = between key and value"));
  } else fillPart(draft, start, keyEnd, inKey, "#!");
  fillPart(draft, valueStart, end, inValue, hasSeparator ? AFTER_SEPARATOR : AFTER_GAP);
  return end;
}

/** Where a key or a value ends: at the first of `stops` that no backslash guards. */
function partEnd(text: string, start: number, stops: string): number {
  let position = start;
  while (position < text.length && !stops.includes(text.charAt(position))) {
    position = text[position] === "\\" ? Math.max(matchEnd(CONTINUATION, text, position), position + 2) : position + 1;
  }
  return Math.min(position, text.length);
}

function fillPart(draft: Draft, start: number, end: number, escapeText: (text: string) => string, first: string): void {
  const { text } = draft;
  // What needs a guard if it comes next. It lasts until something has been written.
  let special = first;
  for (let position = start; position < end && draft.hasHole(position, end); ) {
    const continued = text[position] === "\\" ? matchEnd(CONTINUATION, text, position) : position;
    if (continued > position) {
      special += AFTER_SEPARATOR;
      position = continued;
    } else if (text[position] === HOLE) {
      draft.fill(position, ++position, (value, hole) => {
        if (continuesEscape(text, hole)) throw afterBackslash();
        if (value === "") return hole + 1 < end && special.includes(text.charAt(hole + 1)) ? "\\" : "";
        const escaped = guardFirst(escapeText(value), special);
        special = "";
        return escaped;
      });
    } else {
      position += text.startsWith("\\\\", position) ? 2 : 1;
      special = "";
    }
  }
}
