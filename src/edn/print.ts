import { charge, checkDepth } from "../diagnostics/budget.js";
import { failure } from "../diagnostics/problem.js";
import { BigDecimal, BigInteger, isNumber, type Numeric, numberText, type Spelled } from "./numbers.js";
import { TextBuilder } from "./text-builder.js";
import {
  Char,
  EdnMap,
  EdnSeq,
  EdnSet,
  EdnVector,
  Keyword,
  Missing,
  Opaque,
  Regex,
  Sym,
  Tagged,
  type Value,
} from "./values.js";

export const STRING_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\b": "\\b",
  "\f": "\\f",
};

/** V8 collects all matches before it replaces one, and dies if there are tens of millions. */
const ESCAPED_AT_ONCE = 64 * 1024;

export const CHAR_NAMES: ReadonlyMap<string, string> = new Map([
  ["\n", "newline"],
  [" ", "space"],
  ["\t", "tab"],
  ["\b", "backspace"],
  ["\f", "formfeed"],
  ["\r", "return"],
]);

/** Clojure's `str` of one value. A missing value, alone or in a collection, is a failure. */
export function toText(value: Value): string {
  if (typeof value === "string") return value;
  if (value === null) return "";
  if (isNumber(value)) return numberText(value);
  if (value instanceof Char) return value.char;
  if (value instanceof Regex) return value.pattern;
  if (value instanceof Tagged && (value.tag === "inst" || value.tag === "uuid")) return toText(value.form);
  return printEdn(value);
}

/** A value's text outside EDN. A keyword drops its colon and keeps its namespace. */
export function plainText(value: Value): string {
  return value instanceof Keyword ? value.fullName : toText(value);
}

interface Style {
  readonly readably: boolean;
  readonly namesRecords: boolean;
}

/**
 * Clojure's `pr-str`; with `readably` off, its `print-str`. A record is written as a plain map, which any reader
 * takes, unless `namesRecords` asks for Clojure's `#my.Type{…}`.
 */
export function printEdn(value: Value, readably = true, namesRecords = false): string {
  const scalar = printScalar(value, readably);
  if (scalar !== undefined) return scalar;
  const out = new TextBuilder();
  write(value, out, { readably, namesRecords }, 0);
  return out.toString();
}

/** A string's text as it stands between double quotes. */
function escapeString(text: string): string {
  if (text.length <= ESCAPED_AT_ONCE) return text.replace(/["\\\n\r\t\b\f]/g, escapeChar);
  const out = new TextBuilder();
  for (let start = 0; start < text.length; start += ESCAPED_AT_ONCE) {
    out.add(escapeString(text.slice(start, start + ESCAPED_AT_ONCE)));
  }
  return out.toString();
}

function escapeChar(char: string): string {
  charge(1);
  return STRING_ESCAPES[char] ?? char;
}

/** Undefined for a value that holds others. */
export function printScalar(value: Value, readably = true): string | undefined {
  if (typeof value === "string") return readably ? `"${escapeString(value)}"` : value;
  if (value === null) return "nil";
  if (typeof value === "boolean") return String(value);
  if (value instanceof Keyword) return `:${value.fullName}`;
  if (isNumber(value)) return printNumber(value);
  if (value instanceof Sym) return value.fullName;
  if (value instanceof Char) return readably ? `\\${CHAR_NAMES.get(value.char) ?? value.char}` : value.char;
  if (value instanceof Regex) return `#"${value.pattern}"`;
  if (value instanceof Missing) throw failure(value.toProblem());
  return value instanceof Opaque ? printOpaque(value) : undefined;
}

function printOpaque(value: Opaque): string {
  const text = value.toText();
  if (text !== undefined) return text;
  throw failure({
    code: "not-data",
    message: `${value.describe()} cannot be written as text`,
    help: ["call a function, or deref an atom, to get its value"],
  });
}

function printNumber(number: Numeric | Spelled): string {
  if (typeof number === "number" && !Number.isFinite(number)) {
    if (Number.isNaN(number)) return "##NaN";
    return number > 0 ? "##Inf" : "##-Inf";
  }
  const text = numberText(number);
  // Writing a huge number in decimal takes more than linear time.
  charge((text.length / 64) ** 2);
  if (number instanceof BigInteger) return `${text}N`;
  return number instanceof BigDecimal ? `${text}M` : text;
}

function write(value: Value, out: TextBuilder, style: Style, depth: number): void {
  charge(2);
  checkDepth(depth, "the data is");
  if (value instanceof EdnMap) writeMap(value, out, style, depth + 1);
  else if (value instanceof EdnVector) writeItems("[", value.toArray(), "]", out, style, depth + 1);
  else if (value instanceof EdnSeq) writeItems("(", value, ")", out, style, depth + 1);
  else if (value instanceof EdnSet) writeItems("#{", value.toArray(), "}", out, style, depth + 1);
  else if (value instanceof Tagged) writeItems(`#${value.tag} `, [value.form], "", out, style, depth + 1);
  else out.add(printScalar(value, style.readably) ?? "");
}

function writeItems(
  open: string,
  items: Iterable<Value>,
  close: string,
  out: TextBuilder,
  style: Style,
  depth: number,
): void {
  out.add(open);
  let first = true;
  for (const item of items) {
    if (!first) out.add(" ");
    first = false;
    write(item, out, style, depth);
  }
  out.add(close);
}

function writeMap(map: EdnMap, out: TextBuilder, style: Style, depth: number): void {
  map.assertFinite();
  if (style.namesRecords && map.recordType !== undefined) out.add(`#${map.recordType.name}`);
  out.add("{");
  map.entries().forEach(([key, value], index) => {
    if (index > 0) out.add(", ");
    write(key, out, style, depth);
    out.add(" ");
    write(value, out, style, depth);
  });
  out.add("}");
}
