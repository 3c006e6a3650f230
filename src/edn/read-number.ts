import {
  BigDecimal,
  BigInteger,
  greatestCommonDivisor,
  integerOf,
  type Numeric,
  Ratio,
  type Spelled,
  withSpelling,
} from "./numbers.js";

const PLAIN_LONG = /^[1-9]\d{0,17}$/;
const INTEGER = /^([-+]?)(?:(0|[1-9]\d*)|0[xX]([\da-fA-F]+)|0([0-7]+)|([1-9]\d?)[rR]([\da-zA-Z]+?))(N?)$/;
const DECIMAL = /^([-+]?\d+)(?:\.(\d*))?(?:[eE]([-+]?\d+))?(M?)$/;
const RATIO = /^([-+]?\d+)\/(\d+)$/;

/** Reads a number token as Clojure does, or gives undefined if it is none. */
export function readNumber(token: string, keepSpelling: boolean): Numeric | Spelled | undefined {
  if (PLAIN_LONG.test(token)) return BigInt(token);
  const integer = INTEGER.exec(token);
  if (integer) return readInteger(integer, keepSpelling);
  const decimal = DECIMAL.exec(token);
  if (decimal) return readDecimal(decimal, keepSpelling);
  const ratio = RATIO.exec(token);
  return ratio ? readRatio(BigInt(ratio[1] ?? 0), BigInt(ratio[2] ?? 0)) : undefined;
}

function readInteger(match: RegExpExecArray, keepSpelling: boolean): Numeric | Spelled | undefined {
  const [token, sign, decimal, hex, octal, radix, radixDigits, suffix] = match;
  let size: bigint | undefined;
  if (decimal !== undefined) size = BigInt(decimal);
  else if (hex !== undefined) size = BigInt(`0x${hex}`);
  else if (octal !== undefined) size = BigInt(`0o${octal}`);
  else size = readInRadix(`${radixDigits}${suffix}`, Number(radix));
  if (size === undefined) return undefined;

  const integer = sign === "-" ? -size : size;
  if (suffix && radix === undefined) return new BigInteger(integer);
  const decimalDigits = decimal !== undefined || octal !== undefined;
  return keepSpelling && decimalDigits ? withSpelling(integerOf(integer), token) : integerOf(integer);
}

function readInRadix(digits: string, radix: number): bigint | undefined {
  let size = 0n;
  for (const char of digits) {
    const digit = radix >= 2 && radix <= 36 ? Number.parseInt(char, radix) : Number.NaN;
    if (Number.isNaN(digit)) return undefined;
    size = size * BigInt(radix) + BigInt(digit);
  }
  return size;
}

function readDecimal(match: RegExpExecArray, keepSpelling: boolean): Numeric | Spelled | undefined {
  const [token, whole, fraction, exponent, suffix] = match;
  if (suffix) {
    const scale = (fraction?.length ?? 0) - Number(exponent ?? 0);
    return Math.abs(scale) < 2 ** 31 ? new BigDecimal(BigInt(`${whole}${fraction ?? ""}`), scale) : undefined;
  }
  // Digits alone that were no integer are a bad octal number, such as 08.
  if (fraction === undefined && exponent === undefined) return undefined;
  return keepSpelling ? withSpelling(Number(token), token) : Number(token);
}

function readRatio(numerator: bigint, denominator: bigint): Numeric | undefined {
  if (denominator === 0n) return undefined;
  const divisor = greatestCommonDivisor(numerator, denominator);
  if (divisor === denominator) return integerOf(numerator / divisor);
  return new Ratio(numerator / divisor, denominator / divisor);
}
