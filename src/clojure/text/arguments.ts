// Arguments as the functions on text need them. A missing value is never text.

import { charge } from "../../diagnostics/budget.js";
import { type Failure, failure } from "../../diagnostics/problem.js";
import { BigDecimal, BigInteger, Ratio } from "../../edn/numbers.js";
import { printEdn, toText } from "../../edn/print.js";
import { Char, Collection, Missing, Regex, type Value } from "../../edn/values.js";
import { TextHolder } from "../data/access.js";
import { ClassValue } from "../interop/class-value.js";
import { digitsOf } from "../numbers/big-integers.js";
import { type JavaException, wrongType } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";
import { userTypeOf } from "../types/user-type.js";
import { readText } from "./text-budget.js";

/** Printing looks at every character, and escapes some. */
const PRINTED_CHARS_PER_STEP = 4;

/** What to throw for `value` where text was wanted. */
export function notText(value: Value, wanted: string): JavaException | Failure {
  return value instanceof Missing ? failure(value.toProblem()) : wrongType(value, wanted);
}

/** Clojure's `str` of one value. */
export function textOf(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "bigint") return String(value);
  if (value instanceof BigInteger) return digitsOf(value.integer);
  const ownText = userTypeOf(value)?.methods.get("toString");
  if (ownText !== undefined) return asString(invoke(ownText, [value]));
  if (value instanceof Collection) return printed(value, true);
  if (value instanceof ClassValue) return value.title;
  const text = toText(value);
  if (value instanceof BigDecimal || value instanceof Ratio) charge(text.length);
  return text;
}

/** Clojure's `pr-str`, or with `readably` off its `print-str`, of one value. */
export function printed(value: Value, readably: boolean): string {
  if (typeof value === "string" && !readably) return value;
  const knownLength = typeof value === "string" ? value.length : 0;
  charge(knownLength / PRINTED_CHARS_PER_STEP);
  const text = printEdn(value, readably, true);
  charge((text.length - knownLength) / PRINTED_CHARS_PER_STEP);
  return text;
}

export function asString(value: Value): string {
  if (typeof value === "string") return readText(value);
  if (value instanceof TextHolder) return readText(value.contents);
  throw notText(value, "a string");
}

/** For the functions that call `toString` on their argument, and so take anything but nil. */
export function stringified(value: Value): string {
  if (value === null) throw wrongType(value, "a string");
  return readText(textOf(value));
}

export function asChar(value: Value): string {
  if (!(value instanceof Char)) throw notText(value, "a character");
  return value.char;
}

export function asPattern(value: Value): string {
  if (!(value instanceof Regex)) throw wrongType(value, 'a regex, such as #","');
  return value.pattern;
}
