import { userText } from "../../diagnostics/user-text.js";
import { equals } from "../../edn/equality.js";
import { Spelled } from "../../edn/numbers.js";
import { printScalar } from "../../edn/print.js";
import { readNumber } from "../../edn/read-number.js";
import { isValidName } from "../../edn/reader-forms.js";
import { TextBuilder } from "../../edn/text-builder.js";
import {
  Char,
  EdnMap,
  EdnSet,
  EdnVector,
  holdsItems,
  isSequential,
  Keyword,
  Sym,
  Tagged,
  type Value,
} from "../../edn/values.js";
import { unicodeEscape } from "../characters.js";
import { Datum } from "../datum.js";
import { integerIn, portableFraction } from "../numbers.js";

const LINE_WIDTH = 100;
const UNREADABLE = /[\0-\x1f\x7f-\x9f\ud800-\udfff]/gu;
const NOT_IN_A_NAME = /[\s,";@^`~()[\]{}\\\0-\x1f\x7f-\x9f\ud800-\udfff\u200b\u2060\u2018\u201c-\u201e]/u;
const NO_SYMBOL = /^(?:[-+]?\d|[:#'\u2019]|(?:nil|true|false)$)/;

/** Whether this text, standing alone, reads as a keyword or a symbol. */
export function isNameToken(token: string): boolean {
  if (NOT_IN_A_NAME.test(token)) return false;
  if (token.startsWith(":")) return !/^:[:\u2019]/.test(token) && isValidName(token.slice(1));
  return !NO_SYMBOL.test(token) && isValidName(token);
}

export function escapeEdnString(text: string): string {
  return scalarText(new Datum(text)).slice(1, -1);
}

export function ednOnOneLine(value: Value): string {
  const out = new TextBuilder();
  write(new Datum(value), out, undefined);
  return out.toString();
}

/** A collection that does not fit on its line gets a line for each item. */
export function ednDocument(value: Value): string {
  const out = new TextBuilder();
  write(new Datum(value), out, 0);
  return `${out}\n`;
}

/** `column` is where the value starts, or undefined if it must stay on one line. */
function write(datum: Datum, out: TextBuilder, column: number | undefined): void {
  const { value } = datum;
  const breakAt = column !== undefined && roomAfter(value, LINE_WIDTH - column) < 0 ? column : undefined;
  if (value instanceof EdnMap) writeMap(datum, value, out, breakAt);
  else if (value instanceof EdnVector) writeItems(datum, "[", value.toArray(), "]", out, breakAt);
  else if (value instanceof EdnSet) writeItems(datum, "#{", value.toArray(), "}", out, breakAt);
  else if (isSequential(value)) writeItems(datum, "(", value.toArray(), ")", out, breakAt);
  else if (value instanceof Tagged) writeItems(datum, `#${value.tag} `, [value.form], "", out, breakAt);
  else out.add(scalarText(datum));
}

function writeItems(
  parent: Datum,
  opener: string,
  items: readonly Value[],
  closer: string,
  out: TextBuilder,
  column: number | undefined,
): void {
  const inner = column === undefined ? undefined : column + opener.length;
  out.add(opener);
  items.forEach((item, index) => {
    if (index > 0) out.add(inner === undefined ? " " : newLine(inner));
    write(new Datum(item, parent, BigInt(index)), out, inner);
  });
  out.add(closer);
}

function writeMap(parent: Datum, map: EdnMap, out: TextBuilder, column: number | undefined): void {
  map.assertFinite();
  out.add("{");
  map.entries().forEach(([key, value], index) => {
    if (index > 0) out.add(column === undefined ? ", " : newLine(column + 1));
    const keyStart = out.length;
    write(new Datum(key, parent, key), out, undefined);
    const keyWidth = out.length - keyStart;
    const datum = new Datum(value, parent, key);
    if (column !== undefined && childrenOf(value) && roomAfter(value, LINE_WIDTH - column - keyWidth - 2) < 0) {
      out.add(newLine(column + 1));
      write(datum, out, column + 1);
    } else {
      out.add(" ");
      write(datum, out, undefined);
    }
  });
  out.add("}");
}

function newLine(column: number): string {
  return `\n${" ".repeat(column)}`;
}

function childrenOf(value: Value): readonly Value[] | undefined {
  if (value instanceof EdnMap) {
    value.assertFinite();
    return [...value.keys(), ...value.values()];
  }
  if (holdsItems(value)) return value.toArray();
  return value instanceof Tagged ? [new Sym(value.tag), value.form] : undefined;
}

/** About how much of `room` is left once the value is written on one line. It stops counting below zero. */
function roomAfter(value: Value, room: number): number {
  const children = childrenOf(value);
  if (children === undefined) return room - (printScalar(value) ?? "").length;
  let left = room - (value instanceof EdnMap ? value.size : 1);
  for (const child of children) {
    if (left < 0) break;
    left = roomAfter(child, left - 1);
  }
  return left;
}

function scalarText(datum: Datum): string {
  const { value } = datum;
  if (value instanceof Spelled) return spelledText(value);
  const text = printScalar(value) ?? "";
  if ((value instanceof Keyword || value instanceof Sym) && !isNameToken(text)) {
    throw datum.cannotEncode(
      `EDN cannot read the name ${userText(text)} back`,
      "use a string in its place, or another format",
    );
  }
  if (value instanceof Char)
    return /^\\[\s\0-\x1f\x7f-\x9f\ud800-\udfff]$/u.test(text) ? unicodeEscape(value.char) : text;
  return typeof value === "string" ? text.replace(UNREADABLE, unicodeEscape) : text;
}

/** A spelling from a layer in another format may not be one here, as with YAML's 08 and -.5. */
function spelledText({ number, spelling }: Spelled): string {
  const read = readNumber(spelling, false);
  if (read !== undefined && equals(read, number)) return spelling;
  return String(integerIn(number) ?? portableFraction(spelling));
}
