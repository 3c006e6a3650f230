// Values as messages show them.
import { userText } from "../diagnostics/user-text.js";
import { BigInteger, isNumber, Spelled } from "./numbers.js";
import { printScalar } from "./print.js";
import {
  Char,
  EdnMap,
  EdnSeq,
  EdnSet,
  EdnVector,
  isNil,
  Keyword,
  Opaque,
  Regex,
  Sym,
  Tagged,
  type Value,
} from "./values.js";

const LONGEST_SHOWN = 60;

/** Such as "a string" or "an integer". */
export function typeName(value: Value): string {
  if (isNil(value)) return "nil";
  if (typeof value === "string") return "a string";
  if (typeof value === "boolean") return "a boolean";
  if (value instanceof Spelled) return typeName(value.number);
  if (typeof value === "bigint" || value instanceof BigInteger) return "an integer";
  if (isNumber(value)) return "a number";
  if (value instanceof Keyword) return "a keyword";
  if (value instanceof Sym) return "a symbol";
  if (value instanceof Char) return "a character";
  if (value instanceof Regex) return "a regex";
  if (value instanceof Tagged) return `a value tagged #${value.tag}`;
  if (value instanceof EdnMap) return value.recordType === undefined ? "a map" : "a record";
  if (value instanceof EdnVector) return "a vector";
  if (value instanceof EdnSet) return "a set";
  return value instanceof EdnSeq ? "a list" : value.describe();
}

/** Its type, and a scalar's text marked as the user's: `a string ("x")`. It never fails and resolves nothing. */
export function describeValue(value: Value): string {
  if (isNil(value) || value instanceof Opaque) return typeName(value);
  const text = printScalar(typeof value === "string" ? value.slice(0, LONGEST_SHOWN) : value);
  if (text === undefined) return typeName(value);
  return `${typeName(value)} (${userText(text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text)})`;
}
