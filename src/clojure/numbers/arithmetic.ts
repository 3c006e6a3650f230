// Clojure's arithmetic on any two numbers.
import { BigInteger, type Numeric } from "../../edn/numbers.js";
import type { Value } from "../../edn/values.js";
import { exception } from "../runtime/exceptions.js";
import { isLong, orderOf, times } from "./big-integers.js";
import { addDecimals, multiplyDecimals, negateDecimal } from "./decimals.js";
import { rounded } from "./precision.js";
import { doubleOf, lowestTerms, type Operation, operate, toNumeric } from "./tower.js";

export function toDouble(value: Value): number {
  return doubleOf(toNumeric(value));
}

/** Any number as an index or a count, with its fraction dropped. */
export function toIndex(value: Value): number {
  return typeof value === "bigint" ? Number(value) : Math.trunc(toDouble(value)) || 0;
}

export function checkedLong(integer: bigint): bigint {
  if (!isLong(integer)) throw exception("ArithmeticException", "long overflow");
  return integer;
}

export const ADD: Operation<Numeric> = {
  long: (a, b) => checkedLong(a + b),
  big: (a, b) => new BigInteger(a + b),
  ratio: (a, b) =>
    lowestTerms(
      times(a.numerator, b.denominator) + times(b.numerator, a.denominator),
      times(a.denominator, b.denominator),
    ),
  decimal: (a, b) => rounded(addDecimals(a, b)),
  double: (a, b) => a + b,
};

export const SUBTRACT: Operation<Numeric> = {
  long: (a, b) => checkedLong(a - b),
  big: (a, b) => new BigInteger(a - b),
  ratio: (a, b) => ADD.ratio(a, { numerator: -b.numerator, denominator: b.denominator }),
  decimal: (a, b) => ADD.decimal(a, negateDecimal(b)),
  double: (a, b) => a - b,
};

export const MULTIPLY: Operation<Numeric> = {
  long: (a, b) => checkedLong(a * b),
  big: (a, b) => new BigInteger(times(a, b)),
  ratio: (a, b) => lowestTerms(times(a.numerator, b.numerator), times(a.denominator, b.denominator)),
  decimal: (a, b) => rounded(multiplyDecimals(a, b)),
  double: (a, b) => a * b,
};

const ORDER: Operation<number> = {
  long: orderOf,
  big: orderOf,
  ratio: (a, b) => orderOf(times(a.numerator, b.denominator), times(b.numerator, a.denominator)),
  decimal: (a, b) => orderOf(addDecimals(a, negateDecimal(b)).unscaled, 0n),
  double: (a, b) => (Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : orderOf(a, b)),
};

export function add(left: Value, right: Value): Numeric {
  return typeof left === "bigint" && typeof right === "bigint" ? checkedLong(left + right) : operate(ADD, left, right);
}

export function subtract(left: Value, right: Value): Numeric {
  if (typeof left === "bigint" && typeof right === "bigint") return checkedLong(left - right);
  return operate(SUBTRACT, left, right);
}

export function multiply(left: Value, right: Value): Numeric {
  if (typeof left === "bigint" && typeof right === "bigint") return checkedLong(left * right);
  return operate(MULTIPLY, left, right);
}

/** -1, 0 or 1; or NaN, for which every comparison is false, if either is. */
export function order(left: Value, right: Value): number {
  return typeof left === "bigint" && typeof right === "bigint" ? orderOf(left, right) : operate(ORDER, left, right);
}

/** -1, 0 or 1, as `compare` orders numbers. */
export function compareNumbers(left: Value, right: Value): number {
  return order(left, right) || 0;
}

export function negate(value: Value): Numeric {
  return multiply(value, -1n);
}

export function absolute(value: Value): Numeric {
  const number = toNumeric(value);
  if (typeof number === "number") return Math.abs(number);
  // As in Java, the least long is its own absolute value.
  if (typeof number === "bigint") return BigInt.asIntN(64, number < 0n ? -number : number);
  return order(number, 0n) < 0 ? negate(number) : number;
}
