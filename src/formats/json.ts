import { plainText } from "../edn/print.js";
import { TextBuilder } from "../edn/text-builder.js";
import type { Value } from "../edn/values.js";
import { closingQuote, lineEnd, matchEnd, outsideEscapes } from "./characters.js";
import { fillComment, printable } from "./comments.js";
import { checkedKey, Datum } from "./datum.js";
import { type Draft, unsafePlace } from "./draft.js";
import type { Format } from "./format.js";
import { type NumberSyntax, numberLiteral } from "./numbers.js";
import { checkJson } from "./readers/json.js";

const NUMBERS: NumberSyntax = {
  name: "JSON",
  integer: /^(?:0|-?[1-9]\d*)$/,
  fraction: /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/,
};

const BARE_WORD = /(?:[^\s"{}[\],:/]+|\/(?![/*]))+/y;
const BEFORE_COLON = /\s*:/y;

export const json: Format = {
  extensions: [".json"],
  fill,
  validate: checkJson,
  encode: (value) => `${encodeJson(value, "\n")}\n`,
};

/** On one line, unless `lineBreak` is given. */
export function encodeJson(value: Value, lineBreak = ""): string {
  const out = new TextBuilder();
  write(new Datum(value), out, lineBreak);
  return out.toString();
}

/** `newLine` is a line break with the current indentation, or empty. */
function write(datum: Datum, out: TextBuilder, newLine: string): void {
  const { shape } = datum;
  const inner = newLine && `${newLine}  `;
  if (shape.kind === "map") {
    shape.entries.forEach((entry, index) => {
      out.add(`${index === 0 ? "{" : ","}${inner}${JSON.stringify(entry.name)}:${newLine && " "}`);
      write(entry.datum, out, inner);
    });
    out.add(shape.entries.length === 0 ? "{}" : `${newLine}}`);
  } else if (shape.kind === "list") {
    shape.items.forEach((item, index) => {
      out.add(`${index === 0 ? "[" : ","}${inner}`);
      write(item, out, inner);
    });
    out.add(shape.items.length === 0 ? "[]" : `${newLine}]`);
  } else if (shape.kind === "nil") out.add("null");
  else if (shape.kind === "number") out.add(numberLiteral(shape.number, NUMBERS, datum));
  else out.add(shape.kind === "text" ? JSON.stringify(shape.text) : shape.text);
}

/** Knows comments and single quotes too, for the dialects that `--no-validate` lets through. */
function fill(draft: Draft): void {
  const { text } = draft;
  const inDoubleQuotes = outsideEscapes(draft, (value) => JSON.stringify(value).slice(1, -1));
  for (let start = 0, end = 0; start < text.length; start = end) {
    const char = text.charAt(start);
    if (char === '"') {
      end = closingQuote(text, start + 1) + 1;
      draft.fill(start, end, inDoubleQuotes);
    } else if (char === "'") {
      end = closingQuote(text, start + 1, char) + 1;
      draft.fill(start, end, (value, hole) => inDoubleQuotes(value, hole).replaceAll("'", "\\'"));
    } else if (text.startsWith("//", start)) {
      end = lineEnd(text, start);
      fillComment(draft, start, end, "//");
    } else if (text.startsWith("/*", start)) {
      end = fillBlockComment(draft, start + 2);
    } else {
      end = Math.max(matchEnd(BARE_WORD, text, start), start + 1);
      if (draft.hasHole(start, end)) fillBareWord(draft, start, end);
    }
  }
}

/** Gives the offset after the comment. */
function fillBlockComment(draft: Draft, start: number): number {
  const closer = draft.text.indexOf("*/", start);
  const end = closer < 0 ? draft.text.length : closer;
  if (draft.hasHole(start, end)) draft.replace(start, end, draft.joined(start, end, printable).replaceAll("*/", "* /"));
  return end + 2;
}

function fillBareWord(draft: Draft, start: number, end: number): void {
  const isKey = matchEnd(BEFORE_COLON, draft.text, end) > end;
  if (end - start === 1) {
    draft.rewrite(start, end, () =>
      encodeJson(isKey ? plainText(checkedKey(draft.presentValueAt(start))) : draft.valueAt(start)),
    );
  } else if (isKey) {
    draft.replace(start, end, JSON.stringify(draft.joined(start, end)));
  } else {
    const help =
      "for text, put double quotes round all of it; for a number, compute it in one tag, as in {{(* [:n] 1000)}}";
    draft.refuse(start, end, unsafePlace("this tag is only a part of a JSON value that has no quotes", help));
  }
}
