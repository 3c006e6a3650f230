// Turning any number into an integer of a given width.
import { describeValue } from "../../edn/describe.js";
import { BigInteger, LONG_MAX, LONG_MIN, type Numeric, Ratio } from "../../edn/numbers.js";
import { Char, type Value } from "../../edn/values.js";
import { exception, illegalArgument } from "../runtime/exceptions.js";
import { over } from "./big-integers.js";
import { withScale } from "./decimals.js";
import { asDecimal, toNumeric } from "./tower.js";

/** With its fraction dropped. */
export function wholePart(number: Numeric): bigint {
  if (typeof number === "bigint") return number;
  if (number instanceof BigInteger) return number.integer;
  if (number instanceof Ratio) return over(number.numerator, number.denominator);
  return withScale(asDecimal(number), 0, "DOWN").unscaled;
}

function numberOrCode(value: Value): Numeric {
  return value instanceof Char ? BigInt(value.char.charCodeAt(0)) : toNumeric(value);
}

/** Java's cast of a double: NaN is 0, and what is too large becomes the nearest that fits. */
export function saturated(double: number, bits = 64): bigint {
  const bound = 2 ** (bits - 1);
  if (double >= bound) return BigInt(bound) - 1n;
  return BigInt(Math.max(Math.trunc(double), -bound) || 0);
}

/** Clojure's `long`, `int`, `short` and `byte`, which refuse what does not fit. */
export function checkedCast(value: Value, bits = 64): bigint {
  const number = numberOrCode(value);
  const outOfRange = () => `${describeValue(value)} is out of range for an integer of ${bits} bits`;
  if (typeof number === "number" && (number < LONG_MIN || number > LONG_MAX + 1n)) throw illegalArgument(outOfRange());
  const integer = typeof number === "number" ? saturated(number) : wholePart(number);
  if (BigInt.asIntN(bits, integer) === integer) return integer;
  throw bits === 32 && typeof number === "bigint"
    ? exception("ArithmeticException", "integer overflow")
    : illegalArgument(outOfRange());
}

/** Java's cast, which keeps the low bits. */
export function uncheckedCast(value: Value, bits = 64): bigint {
  const number = numberOrCode(value);
  return BigInt.asIntN(bits, typeof number === "number" ? saturated(number, Math.max(bits, 32)) : wholePart(number));
}

/** For a parameter that Java declares as `int`. */
export function toInt(value: Value): number {
  return Number(checkedCast(toNumeric(value), 32));
}
