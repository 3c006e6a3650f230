// The arithmetic of java.math.BigDecimal.
import { checkTextLength } from "../../diagnostics/budget.js";
import { BigDecimal, numberText } from "../../edn/numbers.js";
import { exception } from "../runtime/exceptions.js";
import {
  chargeDigits,
  commonDivisor,
  digitsOf,
  divisionByZero,
  magnitude,
  orderOf,
  over,
  scanned,
  times,
  timesPowerOfTen,
} from "./big-integers.js";

/** In the order of Java's constants. */
export const ROUNDINGS = [
  "UP",
  "DOWN",
  "CEILING",
  "FLOOR",
  "HALF_UP",
  "HALF_DOWN",
  "HALF_EVEN",
  "UNNECESSARY",
] as const;
export type Rounding = (typeof ROUNDINGS)[number];

export interface Precision {
  readonly digits: number;
  readonly rounding: Rounding;
}

export function decimalOf(unscaled: bigint, scale: number): BigDecimal {
  if (Math.abs(scale) >= 2 ** 31) throw exception("ArithmeticException", "the scale of a decimal overflows");
  return new BigDecimal(unscaled, scale);
}

/** Undefined if `text` is no decimal. */
export function parseDecimal(text: string): BigDecimal | undefined {
  chargeDigits(text.length);
  const [, sign, whole = "", fraction = "", exponent] = /^([-+]?)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text) ?? [];
  const scale = fraction.length - Number(exponent ?? 0);
  if (whole + fraction === "" || Math.abs(scale) >= 2 ** 31) return undefined;
  return new BigDecimal(BigInt(sign + whole + fraction), scale);
}

/** The decimal that `double` prints as. */
export function decimalOfDouble(double: number): BigDecimal {
  const decimal = parseDecimal(numberText(double));
  if (decimal === undefined) throw exception("NumberFormatException", "an infinite number or NaN is no decimal");
  return decimal;
}

export function decimalToDouble({ unscaled, scale }: BigDecimal): number {
  return Number(`${digitsOf(unscaled)}e${-scale}`);
}

export function precisionOf(decimal: BigDecimal): number {
  return digitsOf(magnitude(decimal.unscaled)).length;
}

/** `half` compares the dropped part with one half. */
function roundsAway(rounding: Rounding, half: number, negative: boolean, odd: boolean): boolean {
  switch (rounding) {
    case "UP":
      return true;
    case "DOWN":
      return false;
    case "CEILING":
      return !negative;
    case "FLOOR":
      return negative;
    case "HALF_UP":
      return half >= 0;
    case "HALF_DOWN":
      return half > 0;
    case "HALF_EVEN":
      return half > 0 || (half === 0 && odd);
    case "UNNECESSARY":
      throw exception("ArithmeticException", "Rounding necessary");
  }
}

export function divideToScale(left: BigDecimal, right: BigDecimal, scale: number, rounding: Rounding): BigDecimal {
  const shift = scale - left.scale + right.scale;
  const dividend = timesPowerOfTen(left.unscaled, Math.max(shift, 0));
  const divisor = timesPowerOfTen(right.unscaled, Math.max(-shift, 0));
  const quotient = over(dividend, divisor);
  const rest = magnitude(dividend - quotient * divisor);
  const negative = dividend < 0n !== divisor < 0n;
  const away =
    rest !== 0n && roundsAway(rounding, orderOf(rest * 2n, magnitude(divisor)), negative, quotient % 2n !== 0n);
  return decimalOf(away ? quotient + (negative ? -1n : 1n) : quotient, scale);
}

export function withScale(decimal: BigDecimal, scale: number, rounding: Rounding): BigDecimal {
  return divideToScale(decimal, new BigDecimal(1n, 0), scale, rounding);
}

export function withPrecision(decimal: BigDecimal, precision: Precision): BigDecimal {
  const excess = precisionOf(decimal) - precision.digits;
  if (excess <= 0 || precision.digits === 0) return decimal;
  // Rounding 99 up makes it a digit longer again.
  return withPrecision(withScale(decimal, decimal.scale - excess, precision.rounding), precision);
}

/** Drops trailing zeros, but not below `leastScale`. */
export function stripZeros({ unscaled, scale }: BigDecimal, leastScale?: number): BigDecimal {
  if (unscaled === 0n) return decimalOf(0n, leastScale ?? 0);
  const digits = digitsOf(unscaled);
  let zeros = 0;
  while (digits.at(-1 - zeros) === "0" && (leastScale === undefined || scale - zeros > leastScale)) zeros++;
  return decimalOf(BigInt(digits.slice(0, digits.length - zeros)), scale - zeros);
}

export function addDecimals(left: BigDecimal, right: BigDecimal): BigDecimal {
  const scale = Math.max(left.scale, right.scale);
  const aligned = (decimal: BigDecimal) => scanned(timesPowerOfTen(decimal.unscaled, scale - decimal.scale));
  return new BigDecimal(aligned(left) + aligned(right), scale);
}

export function negateDecimal({ unscaled, scale }: BigDecimal): BigDecimal {
  return new BigDecimal(-scanned(unscaled), scale);
}

export function multiplyDecimals(left: BigDecimal, right: BigDecimal): BigDecimal {
  return decimalOf(times(left.unscaled, right.unscaled), left.scale + right.scale);
}

function divideExactly(left: BigDecimal, right: BigDecimal): BigDecimal {
  const divisor = magnitude(over(right.unscaled, commonDivisor(left.unscaled, right.unscaled)));
  // If it ends at all, it ends within as many places as the divisor has bits.
  const places = digitsOf(divisor, 2).length;
  if (timesPowerOfTen(1n, places) % divisor !== 0n) {
    throw exception("ArithmeticException", "Non-terminating decimal expansion; no exact representable decimal result.");
  }
  return divideToScale(left, right, left.scale - right.scale + places, "DOWN");
}

export function divideDecimals(left: BigDecimal, right: BigDecimal, precision?: Precision): BigDecimal {
  if (right.unscaled === 0n) throw divisionByZero();
  const preferredScale = left.scale - right.scale;
  if (precision === undefined || precision.digits === 0) return stripZeros(divideExactly(left, right), preferredScale);
  const scale = preferredScale + precision.digits + precisionOf(right) - precisionOf(left);
  const tooLong = precisionOf(divideToScale(left, right, scale, "DOWN")) > precision.digits;
  const quotient = withPrecision(
    divideToScale(left, right, tooLong ? scale - 1 : scale, precision.rounding),
    precision,
  );
  const isExact = addDecimals(multiplyDecimals(quotient, right), negateDecimal(left)).unscaled === 0n;
  return isExact ? stripZeros(quotient, preferredScale) : quotient;
}

/** Java's `divideToIntegralValue`. */
export function wholeQuotient(left: BigDecimal, right: BigDecimal): BigDecimal {
  const preferredScale = left.scale - right.scale;
  const whole = divideToScale(left, right, 0, "DOWN");
  return preferredScale > 0 ? withScale(whole, preferredScale, "DOWN") : stripZeros(whole, preferredScale);
}

/** With no exponent. */
export function plainDigits({ unscaled, scale }: BigDecimal): string {
  checkTextLength(Math.abs(scale));
  if (scale <= 0) return digitsOf(timesPowerOfTen(unscaled, -scale));
  chargeDigits(scale);
  const digits = digitsOf(magnitude(unscaled)).padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
