import { describeValue } from "../../edn/describe.js";
import { BigDecimal, BigInteger, Ratio } from "../../edn/numbers.js";
import { isNil, type Value } from "../../edn/values.js";
import type { Family } from "../runtime/builtin.js";
import { illegalArgument, wrongType } from "../runtime/exceptions.js";
import { toDouble } from "./arithmetic.js";
import { timesPowerOfTen } from "./big-integers.js";
import { checkedCast, wholePart } from "./casts.js";
import { parseDecimal } from "./decimals.js";
import { floatOf, javaBigInteger, narrowed } from "./java-numbers.js";
import { notANumber, parseDouble, parseFixedWidth, parseInteger } from "./parse.js";
import { asDecimal, lowestTerms, toNumeric } from "./tower.js";

const LARGEST_FLOAT = 3.4028234663852886e38;

export function toBigInteger(value: Value, radix = 10): bigint {
  const integer = typeof value === "string" ? parseInteger(value, radix) : wholePart(toNumeric(value));
  if (integer === undefined) throw notANumber(value, "an integer");
  return integer;
}

export function toDecimal(value: Value): BigDecimal {
  const decimal = typeof value === "string" ? parseDecimal(value) : asDecimal(toNumeric(value));
  if (decimal === undefined) throw notANumber(value, "a decimal");
  return decimal;
}

function toFloat(value: Value): Value {
  const double = toDouble(value);
  if (Math.abs(double) > LARGEST_FLOAT) throw illegalArgument(`${describeValue(value)} is out of range for a float`);
  return floatOf(double);
}

function rationalize(value: Value): Value {
  if (isNil(value)) return value;
  const number = toNumeric(value);
  if (typeof number !== "number" && !(number instanceof BigDecimal)) return number;
  const { unscaled, scale } = asDecimal(number);
  return lowestTerms(timesPowerOfTen(unscaled, Math.max(-scale, 0)), timesPowerOfTen(1n, Math.max(scale, 0)));
}

function toRatio(value: Value): Ratio {
  if (!(value instanceof Ratio)) throw wrongType(value, "a ratio");
  return value;
}

function toParse(value: Value): string {
  if (typeof value !== "string") throw wrongType(value, "a string", "IllegalArgumentException");
  return value;
}

export const COERCIONS: Family = {
  long: (x) => checkedCast(x),
  int: (x) => narrowed(checkedCast(x, 32), 32),
  short: (x) => narrowed(checkedCast(x, 16), 16),
  byte: (x) => narrowed(checkedCast(x, 8), 8),
  double: toDouble,
  float: toFloat,
  num: (x) => (isNil(x) ? x : toNumeric(x)),
  bigint: (x) => new BigInteger(toBigInteger(x)),
  biginteger: (x) => javaBigInteger(toBigInteger(x)),
  bigdec: toDecimal,
  rationalize,
  numerator: (x) => javaBigInteger(toRatio(x).numerator),
  denominator: (x) => javaBigInteger(toRatio(x).denominator),
  "parse-long": (text) => parseFixedWidth(toParse(text), 10, 64) ?? null,
  "parse-double": (text) => parseDouble(toParse(text)) ?? null,
  "parse-boolean": (text) => (["true", "false"].includes(toParse(text)) ? text === "true" : null),
};
