// INI has no escapes and no standard, so a value is written bare, and what its readers disagree on is refused.
import type { Failure } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import { typeName } from "../edn/describe.js";
import { TextBuilder } from "../edn/text-builder.js";
import type { Value } from "../edn/values.js";
import { lineEnd, matchEnd } from "./characters.js";
import { fillComment } from "./comments.js";
import { Datum, type Entry } from "./datum.js";
import { type Draft, HOLE, unsafePlace } from "./draft.js";
import type { Format } from "./format.js";
import { textOf, textOnly } from "./untyped.js";

const INDENT = /[ \t\ufeff]*/y;
const LINE_BREAK = /[\r\n\x85\u2028\u2029]/;
/** Python strips the separators from U+001C to U+001F too. */
const SPACE = /[\s\x1c-\x1f]/;
const HASH_AFTER_SPACE = /[\s\x1c-\x1f]#/;
const OTHER_WAYS = "if your program reads it right, write {{{…}}}; or encode the value: (porter/base64 …)";

export const ini: Format = { suggestedBy: /\.ini$/, fill, encode };

function fill(draft: Draft): void {
  const { text } = draft;
  // A line that is indented deeper than the last key goes on with that key's value.
  let keyIndent = Number.POSITIVE_INFINITY;
  for (let lineStart = 0, end = 0; lineStart < text.length; lineStart = end + 1) {
    const start = matchEnd(INDENT, text, lineStart);
    end = lineEnd(text, start);
    const first = text.charAt(start);
    if (start === end) continue;
    if (first === "#" || first === ";") {
      fillComment(draft, start, end, first);
      continue;
    }
    const contentEnd = fillFinalComment(draft, start, end);
    if (start - lineStart > keyIndent) fillValue(draft, start, contentEnd);
    else if (first === "[") {
      keyIndent = Number.POSITIVE_INFINITY;
      fillHeader(draft, start, contentEnd);
    } else {
      keyIndent = start - lineStart;
      fillSetting(draft, start, contentEnd);
    }
  }
}

/** Gives the end of what stands before the comment, without its white space. */
function fillFinalComment(draft: Draft, start: number, end: number): number {
  const line = draft.text.slice(start, end);
  const marker = line.search(/(?<=[ \t])[#;]/);
  if (marker < 0) return start + line.trimEnd().length;
  // Readers that know no such comments take the rest of the line for more of the value, so it stays one line.
  fillComment(draft, start + marker, end, line.charAt(marker));
  return start + line.slice(0, marker).trimEnd().length;
}

function fillHeader(draft: Draft, start: number, end: number): void {
  if (!draft.hasHole(start, end)) return;
  const closer = draft.text.slice(start, end).lastIndexOf("]");
  if (closer < 0) return;
  const [from, to] = [start + 1, start + closer];
  if (!draft.hasHole(from, to)) return;
  const isQuoted = draft.text.slice(from, to).includes('"');
  const escapeText = textOnly(draft, (text) => without(isQuoted ? /[[\]"\\]/ : /[[\]]/, text, "a section's name"));
  draft.rewrite(from, to, () => wholeName(draft.joined(from, to, escapeText)));
}

function fillSetting(draft: Draft, start: number, end: number): void {
  if (!draft.hasHole(start, end)) return;
  const line = draft.text.slice(start, end);
  const separator = line.search(/[=:]/);
  const keyEnd = start + (separator < 0 ? line : line.slice(0, separator).trimEnd()).length;
  if (draft.hasHole(start, keyEnd)) {
    draft.rewrite(start, keyEnd, () => wholeKey(draft.joined(start, keyEnd, textOnly(draft, inKey))));
  }
  if (separator >= 0) fillValue(draft, Math.min(matchEnd(INDENT, draft.text, start + separator + 1), end), end);
}

function fillValue(draft: Draft, start: number, end: number): void {
  if (!draft.hasHole(start, end)) return;
  const template = draft.text.slice(start, end);
  const ownQuote = /^["']/.exec(template)?.[0];
  const escapeText = textOnly(draft, (text) => {
    if (ownQuote !== undefined && text.includes(ownQuote)) throw disagreement("a quote inside quotes");
    return inValue(text);
  });
  const write = (): string => {
    const value = draft.joined(start, end, escapeText);
    // What the template's own text shows when the values are empty is its author's choice.
    const own = template.replaceAll(HOLE, "");
    if (SPACE.test(value.charAt(0)) && !SPACE.test(own.charAt(0))) throw edgeSpace();
    if (SPACE.test(value.slice(-1)) && !SPACE.test(own.slice(-1))) throw edgeSpace();
    checkStart(value, draft.text.charAt(start - 1), ownQuote !== undefined);
    return value;
  };
  draft.rewrite(start, end, write, /^[\s"']|\s$|#/);
}

function checkStart(value: string, before: string, isQuoted: boolean): void {
  if (!isQuoted && /^["']/.test(value)) throw disagreement("a value that starts with a quote");
  if (HASH_AFTER_SPACE.test(before + value)) throw disagreement("a # after white space, which may start a comment");
}

function inValue(text: string): string {
  if (LINE_BREAK.test(text)) throw unsafePlace("INI has no way to write a line break", OTHER_WAYS);
  if (text.includes(";")) throw disagreement("a ;, which may start a comment");
  return text;
}

function inKey(text: string): string {
  return without(/[=:]/, text, "a key");
}

function without(syntax: RegExp, text: string, place: string): string {
  const found = syntax.exec(inValue(text))?.[0];
  if (found === undefined) return text;
  throw unsafePlace(`INI has no way to write ${userText(found)} in ${place}`, "if it is syntax, write {{{…}}}");
}

function wholeName(name: string): string {
  if (name === "") throw unsafePlace("a name in INI cannot be empty", "give it a name, or leave the line out");
  if (SPACE.test(name.charAt(0)) || SPACE.test(name.slice(-1))) throw edgeSpace();
  checkStart(name, "", false);
  return name;
}

function wholeKey(key: string): string {
  if (!/^[[#\ufeff]/.test(key)) return wholeName(key);
  throw unsafePlace("a key in INI cannot start with [ or #", "to put in a whole line, write {{{…}}}");
}

function edgeSpace(): Failure {
  return disagreement("white space at the start or the end");
}

function disagreement(what: string): Failure {
  return unsafePlace(`the readers of INI files disagree on ${what}`, OTHER_WAYS);
}

/** A map of sections, each a map of settings. Settings that belong to no section come first. */
function encode(value: Value): string {
  const root = new Datum(value);
  if (root.shape.kind !== "map") {
    throw root.cannotEncode(
      `an INI file is made from a map, and this is ${typeName(value)}`,
      "name the map that holds it",
    );
  }
  const out = new TextBuilder();
  for (const entry of root.shape.entries) if (entry.datum.shape.kind !== "map") out.add(settingLine(entry));
  for (const { name, datum } of root.shape.entries) {
    if (datum.shape.kind !== "map") continue;
    const header = datum.blamedFor(() => wholeName(without(/[[\]]/, textOf(new Datum(name)), "a section's name")));
    out.add(`${out.length > 0 ? "\n" : ""}[${header}]\n`);
    for (const entry of datum.shape.entries) out.add(settingLine(entry));
  }
  return out.toString() || "\n";
}

function settingLine({ name, datum }: Entry): string {
  const text = textOf(datum);
  return datum.blamedFor(() => {
    const key = wholeKey(inKey(textOf(new Datum(name))));
    if (SPACE.test(text.charAt(0)) || SPACE.test(text.slice(-1))) throw edgeSpace();
    checkStart(inValue(text), " ", false);
    return text === "" ? `${key} =\n` : `${key} = ${text}\n`;
  });
}
