import { BigInteger, integerOf, type Numeric } from "../../edn/numbers.js";
import type { Value } from "../../edn/values.js";
import { exception } from "../runtime/exceptions.js";
import { add, multiply, order, subtract } from "./arithmetic.js";
import { divisionByZero, leftOver, over, times } from "./big-integers.js";
import { divideDecimals, wholeQuotient } from "./decimals.js";
import { currentPrecision } from "./precision.js";
import { lowestTerms, type Operation, operate } from "./tower.js";

function nonZero(divisor: bigint): bigint {
  if (divisor === 0n) throw divisionByZero();
  return divisor;
}

function doubleQuotient(dividend: number, divisor: number): number {
  if (divisor === 0) throw divisionByZero();
  const quotient = Math.trunc(dividend / divisor);
  if (!Number.isFinite(quotient)) throw exception("NumberFormatException", "Infinite or NaN");
  // Clojure passes through a long, which has no negative zero.
  return quotient + 0;
}

const DIVIDE: Operation<Numeric> = {
  long: (a, b) => (a % nonZero(b) === 0n ? integerOf(a / b) : lowestTerms(a, b)),
  big: lowestTerms,
  ratio: (a, b) => lowestTerms(times(a.numerator, b.denominator), times(a.denominator, b.numerator)),
  decimal: (a, b) => divideDecimals(a, b, currentPrecision()),
  double: (a, b) => {
    if (b === 0 && !Number.isNaN(a)) throw divisionByZero();
    return a / b;
  },
};

const DIVIDE_DOUBLES: Operation<Numeric> = { ...DIVIDE, double: (a, b) => a / b };

const QUOTIENT: Operation<Numeric> = {
  long: (a, b) => BigInt.asIntN(64, a / nonZero(b)),
  big: (a, b) => new BigInteger(over(a, b)),
  ratio: (a, b) => QUOTIENT.big(times(a.numerator, b.denominator), times(a.denominator, b.numerator)),
  decimal: wholeQuotient,
  double: doubleQuotient,
};

export function divide(left: Value, right: Value): Numeric {
  return operate(DIVIDE, left, right);
}

/** As `divide`, but a double over zero is an infinity. */
export function divideDoubles(left: Value, right: Value): Numeric {
  return operate(DIVIDE_DOUBLES, left, right);
}

export function quotient(left: Value, right: Value): Numeric {
  return operate(QUOTIENT, left, right);
}

export function remainder(left: Value, right: Value): Numeric {
  if (typeof left === "bigint" && typeof right === "bigint") return left % nonZero(right);
  if (left instanceof BigInteger && typeof right === "bigint") return new BigInteger(leftOver(left.integer, right));
  return subtract(left, multiply(quotient(left, right), right));
}

export function modulus(left: Value, right: Value): Numeric {
  const rest = remainder(left, right);
  return order(rest, 0n) === 0 || order(left, 0n) > 0 === order(right, 0n) > 0 ? rest : add(rest, right);
}
