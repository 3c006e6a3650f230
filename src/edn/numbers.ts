export const LONG_MIN = -(2n ** 63n);
export const LONG_MAX = 2n ** 63n - 1n;

/** An integer of any size: `12N`. */
export class BigInteger {
  constructor(readonly integer: bigint) {}
}

/** In lowest terms, with a denominator above 1. */
export class Ratio {
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}
}

/** `unscaled` × 10^-`scale`: `2.50M` is 250 with scale 2. */
export class BigDecimal {
  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {}
}

/** A number whose author wrote it another way than Clojure prints it: `1.10`, `0644`. It prints as written. */
export class Spelled {
  constructor(
    readonly number: bigint | number | BigInteger,
    readonly spelling: string,
  ) {}
}

export type Numeric = bigint | number | BigInteger | Ratio | BigDecimal;

export function isNumber(value: unknown): value is Numeric | Spelled {
  if (typeof value !== "object") return typeof value === "bigint" || typeof value === "number";
  return (
    value instanceof Spelled || value instanceof BigInteger || value instanceof Ratio || value instanceof BigDecimal
  );
}

/** A long where it fits, and a big integer where it does not. */
export function integerOf(integer: bigint): bigint | BigInteger {
  return integer >= LONG_MIN && integer <= LONG_MAX ? integer : new BigInteger(integer);
}

/** `number`, remembering `spelling` if it would print otherwise. */
export function withSpelling(number: bigint | number | BigInteger, spelling: string): bigint | number | Spelled {
  if (number instanceof BigInteger) return new Spelled(number, spelling);
  return numberText(number) === spelling ? number : new Spelled(number, spelling);
}

export function withoutSpelling<T>(value: T | Spelled): T | Spelled["number"] {
  return value instanceof Spelled ? value.number : value;
}

export function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let [a, b] = [first < 0n ? -first : first, second < 0n ? -second : second];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** A number under Clojure's `str`: no `N` or `M`, and `Infinity` for `##Inf`. */
export function numberText(number: Numeric | Spelled): string {
  if (typeof number === "bigint") return String(number);
  if (typeof number === "number") return doubleText(number);
  if (number instanceof Spelled) return number.spelling;
  if (number instanceof BigInteger) return String(number.integer);
  if (number instanceof Ratio) return `${number.numerator}/${number.denominator}`;
  return decimalText(number);
}

/** Java's `Double.toString`. */
function doubleText(double: number): string {
  if (!Number.isFinite(double)) return String(double);
  if (double === 0) return Object.is(double, -0) ? "-0.0" : "0.0";
  const size = Math.abs(double);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(double) ? `${double}.0` : String(double);
  const [digits = "", exponent] = double.toExponential().split("e");
  return `${digits.includes(".") ? digits : `${digits}.0`}E${Number(exponent)}`;
}

/** Java's `BigDecimal.toString`. */
function decimalText({ unscaled, scale }: BigDecimal): string {
  const sign = unscaled < 0n ? "-" : "";
  const digits = String(unscaled < 0n ? -unscaled : unscaled);
  if (scale === 0) return sign + digits;
  const exponent = digits.length - 1 - scale;
  if (scale > 0 && exponent >= -6) {
    const padded = digits.padStart(scale + 1, "0");
    return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
  return `${sign}${digits[0]}${fraction}E${exponent > 0 ? "+" : ""}${exponent}`;
}
