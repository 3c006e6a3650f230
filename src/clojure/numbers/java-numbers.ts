// Java's other number types. Each is a long, a double or a big integer that remembers how Java would write it.
import { charge } from "../../diagnostics/budget.js";
import { BigInteger, numberText, Spelled, withSpelling } from "../../edn/numbers.js";
import { digitsOf } from "./big-integers.js";

const MOST_FLOAT_DIGITS = 9;

/** A negative byte, short or int. Its width shows in hexadecimal: `(format "%02x" (byte -1))` is `ff`. */
export class NarrowInteger extends Spelled {
  constructor(
    integer: bigint,
    readonly bits: number,
  ) {
    super(integer, String(integer));
  }
}

/** The low `bits` of `integer`, as Java's type of that width. */
export function narrowed(integer: bigint, bits: number): bigint | NarrowInteger {
  const low = BigInt.asIntN(bits, integer);
  return low < 0n && bits < 64 ? new NarrowInteger(low, bits) : low;
}

/** A java.math.BigInteger, which prints with no `N`. */
export function javaBigInteger(integer: bigint): Spelled {
  return new Spelled(new BigInteger(integer), digitsOf(integer));
}

/** The nearest float, which prints with no more digits than a float needs. */
export function floatOf(double: number): bigint | number | Spelled {
  const float = Math.fround(double);
  if (!Number.isFinite(float) || float === 0) return float;
  charge(MOST_FLOAT_DIGITS);
  let digits = 2;
  while (digits < MOST_FLOAT_DIGITS && Math.fround(Number(float.toPrecision(digits))) !== float) digits++;
  return withSpelling(float, numberText(Number(float.toPrecision(digits))));
}
