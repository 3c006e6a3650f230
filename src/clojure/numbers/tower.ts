// The five kinds of number, and how two of them are brought to one kind.
import { BigDecimal, BigInteger, isNumber, type Numeric, Ratio, Spelled, withoutSpelling } from "../../edn/numbers.js";
import type { Value } from "../../edn/values.js";
import { wrongType } from "../runtime/exceptions.js";
import { commonDivisor, divisionByZero, scanned } from "./big-integers.js";
import { decimalOfDouble, decimalToDouble, divideDecimals } from "./decimals.js";
import { currentPrecision } from "./precision.js";

interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** One operation, for each kind of number. */
export interface Operation<T> {
  long(left: bigint, right: bigint): T;
  big(left: bigint, right: bigint): T;
  ratio(left: Fraction, right: Fraction): T;
  decimal(left: BigDecimal, right: BigDecimal): T;
  double(left: number, right: number): T;
}

export function toNumeric(value: Value): Numeric {
  if (!isNumber(value)) throw wrongType(value, "a number");
  return withoutSpelling(value);
}

/** Undefined unless it is a long or a big integer. */
export function integerIn(value: Value): bigint | undefined {
  if (typeof value === "bigint") return value;
  if (value instanceof Spelled) return integerIn(value.number);
  return value instanceof BigInteger ? scanned(value.integer) : undefined;
}

const whole = (integer: bigint) => new BigDecimal(integer, 0);

export function doubleOf(number: Numeric): number {
  if (typeof number !== "object") return Number(number);
  if (number instanceof BigInteger) return Number(number.integer);
  if (number instanceof BigDecimal) return decimalToDouble(number);
  // Clojure goes by way of sixteen digits, so (double 2/3) ends in 7.
  const precision = { digits: 16, rounding: "HALF_EVEN" } as const;
  return decimalToDouble(divideDecimals(whole(number.numerator), whole(number.denominator), precision));
}

export function asDecimal(number: Numeric): BigDecimal {
  if (typeof number === "number") return decimalOfDouble(number);
  if (typeof number === "bigint") return whole(number);
  if (number instanceof BigInteger) return whole(number.integer);
  if (number instanceof BigDecimal) return number;
  return divideDecimals(whole(number.numerator), whole(number.denominator), currentPrecision());
}

function asFraction(number: bigint | BigInteger | Ratio): Fraction {
  if (number instanceof Ratio) return number;
  return { numerator: typeof number === "bigint" ? number : scanned(number.integer), denominator: 1n };
}

export function lowestTerms(numerator: bigint, denominator: bigint): BigInteger | Ratio {
  if (denominator === 0n) throw divisionByZero();
  const divisor = commonDivisor(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  if (divisor === denominator) return new BigInteger(numerator / divisor);
  return new Ratio(numerator / divisor, denominator / divisor);
}

export function operate<T>(operation: Operation<T>, leftValue: Value, rightValue: Value): T {
  const left = toNumeric(leftValue);
  const right = toNumeric(rightValue);
  if (typeof left === "bigint" && typeof right === "bigint") return operation.long(left, right);
  if (typeof left === "number" || typeof right === "number") return operation.double(doubleOf(left), doubleOf(right));
  if (left instanceof BigDecimal || right instanceof BigDecimal) {
    return operation.decimal(asDecimal(left), asDecimal(right));
  }
  if (left instanceof Ratio || right instanceof Ratio) return operation.ratio(asFraction(left), asFraction(right));
  return operation.big(asFraction(left).numerator, asFraction(right).numerator);
}
