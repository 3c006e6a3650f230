// The sequence functions rely on `add`, `compareNumbers`, `toDouble` and `toIndex`.
import { canonical } from "../../edn/equality.js";
import type { Value } from "../../edn/values.js";
import { wrongType } from "../runtime/exceptions.js";

export function toDouble(value: Value): number {
  const number = canonical(value);
  if (typeof number === "bigint" || typeof number === "number") return Number(number);
  throw wrongType(value, "a number");
}

/** Any number as an index or a count, with its fraction dropped. */
export function toIndex(value: Value): number {
  return Math.trunc(toDouble(value));
}

export function add(left: Value, right: Value): Value {
  return typeof left === "bigint" && typeof right === "bigint" ? left + right : toDouble(left) + toDouble(right);
}

/** -1, 0 or 1, as `compare` orders numbers. */
export function compareNumbers(left: Value, right: Value): number {
  return Math.sign(toDouble(left) - toDouble(right));
}
