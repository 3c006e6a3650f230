// The functions of java.lang.Math that JavaScript lacks.
import { charge } from "../../diagnostics/budget.js";
import { saturated } from "./casts.js";

const FRACTION_BITS = 52n;
const FRACTION_DIGITS = 13;
const EXPONENT_BIAS = 1023;
const LARGEST_EXACT_POWER = 400;
const EXACT_POWER_STEPS = 10;
const KEPT_BITS = 80n;

export function bitsOfDouble(double: number): bigint {
  return new BigInt64Array(Float64Array.of(double).buffer)[0] ?? 0n;
}

function doubleOfBits(bits: bigint): number {
  return new Float64Array(BigInt64Array.of(bits).buffer)[0] ?? 0;
}

export function hasMinusSign(double: number): boolean {
  return double < 0 || Object.is(double, -0);
}

export function exponentOf(double: number): number {
  return Number((bitsOfDouble(double) >> FRACTION_BITS) & 0x7ffn) - EXPONENT_BIAS;
}

export function nextAfter(start: number, direction: number): number {
  if (Number.isNaN(start) || Number.isNaN(direction)) return Number.NaN;
  if (start === direction) return direction;
  if (start === 0) return Math.sign(direction) * Number.MIN_VALUE;
  return doubleOfBits(bitsOfDouble(start) + (direction > start === start > 0 ? 1n : -1n));
}

export function ulp(double: number): number {
  if (!Number.isFinite(double)) return Math.abs(double);
  return Math.max(scaleByTwo(1, exponentOf(double) - Number(FRACTION_BITS)), Number.MIN_VALUE);
}

/** In three parts, since the whole power may be too large for a double when the result is not. */
export function scaleByTwo(double: number, exponent: number): number {
  const bounded = Math.max(-2200, Math.min(2200, exponent));
  const third = Math.trunc(bounded / 3);
  return double * 2 ** third * 2 ** third * 2 ** (bounded - 2 * third);
}

/** A half goes to the even neighbour. */
export function rint(double: number): number {
  const nearest = Math.round(double);
  return nearest - double === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

export function roundToLong(double: number): bigint {
  return saturated(Math.round(double));
}

export function ieeeRemainder(dividend: number, divisor: number): number {
  const size = Math.abs(divisor);
  let rest = Math.abs(dividend) % (2 * size);
  if (rest > size / 2) {
    rest -= size;
    if (rest >= size / 2) rest -= size;
  }
  return hasMinusSign(dividend) ? -rest : rest;
}

/** JavaScript's `**` can be a last digit off, as in 1.05 to the 10th, so a whole power is worked out exactly. */
export function power(base: number, exponent: number): number {
  const rough = base ** exponent;
  const count = Math.abs(exponent);
  if (!Number.isInteger(count) || count > LARGEST_EXACT_POWER || rough === 0 || !Number.isFinite(rough)) return rough;
  if (count === 0) return 1;
  const unit = exponentOf(base) - Number(FRACTION_BITS);
  charge(EXACT_POWER_STEPS + count);
  const product = BigInt(scaleByTwo(Math.abs(base), -unit)) ** BigInt(count);
  const length = product.toString(16).length * 4;
  // Far more bits than a double has. The last one is set if any that were dropped is, so that rounding goes right.
  const [dividend, divisor, shift] =
    exponent > 0
      ? [product << KEPT_BITS, 1n << BigInt(length), length]
      : [1n << (KEPT_BITS + BigInt(length)), product, -length];
  const kept = (dividend / divisor) | (dividend % divisor === 0n ? 0n : 1n);
  return Math.sign(rough) * scaleByTwo(Number(kept), unit * exponent + shift - Number(KEPT_BITS));
}

/** A finite double of no sign, in hexadecimal after its `0x`: with `places` digits, or as few as it needs. */
export function hexText(size: number, places?: number): string {
  const isRounded = places !== undefined && places < FRACTION_DIGITS;
  const shown = isRounded ? Math.max(places, 1) : FRACTION_DIGITS;
  // Java writes a subnormal number with a leading 0, unless it has to round it.
  let exponent = isRounded ? exponentOf(size * 2 ** 54) - 54 : Math.max(exponentOf(size), 1 - EXPONENT_BIAS);
  if (size === 0 || size >= 1) exponent = size === 0 ? 0 : exponentOf(size);
  let mantissa = rint(scaleByTwo(size, 4 * shown - exponent));
  if (mantissa === 2 * 16 ** shown) [mantissa, exponent] = [mantissa / 2, exponent + 1];
  const digits = mantissa.toString(16).padStart(shown + 1, "0");
  const fraction = digits.slice(1).replace(/0+$/, "");
  return `${digits[0]}.${fraction.padEnd(places || 1, "0")}p${exponent}`;
}
