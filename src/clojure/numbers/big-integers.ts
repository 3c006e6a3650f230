// Arithmetic on integers of any size, paid for before it is done.
import { charge } from "../../diagnostics/budget.js";
import { greatestCommonDivisor, LONG_MAX, LONG_MIN } from "../../edn/numbers.js";
import { exception, type JavaException } from "../runtime/exceptions.js";

const WORD_BITS = 64;
const DIGITS_PER_WORD = 19;
const WORD_PRODUCTS_PER_STEP = 16;

export function isLong(integer: bigint): boolean {
  return integer >= LONG_MIN && integer <= LONG_MAX;
}

export function magnitude(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

export function orderOf(left: bigint | number, right: bigint | number): number {
  if (left < right) return -1;
  return left > right ? 1 : 0;
}

export function divisionByZero(): JavaException {
  return exception("ArithmeticException", "Divide by zero");
}

/** Its size in machine words, rounded up to a power of two. */
function wordsOf(integer: bigint): number {
  let words = 1;
  while (BigInt.asIntN(words * WORD_BITS, integer) !== integer) words *= 2;
  return words;
}

/** Pays for one pass over it, and gives it back. */
export function scanned(integer: bigint): bigint {
  charge(wordsOf(integer) / 2);
  return integer;
}

function chargeProduct(leftWords: number, rightWords: number): void {
  charge((leftWords * rightWords) / WORD_PRODUCTS_PER_STEP + (leftWords + rightWords) / 4);
}

/** Pays for making an integer of this many bits out of small ones, or from text. */
export function chargeBits(bits: number): void {
  chargeProduct(bits / WORD_BITS, bits / WORD_BITS);
}

export function chargeDigits(digits: number): void {
  chargeBits((digits / DIGITS_PER_WORD) * WORD_BITS);
}

export function times(left: bigint, right: bigint): bigint {
  chargeProduct(wordsOf(left), wordsOf(right));
  return left * right;
}

/** Rounds towards zero. */
export function over(dividend: bigint, divisor: bigint): bigint {
  if (divisor === 0n) throw divisionByZero();
  chargeProduct(wordsOf(dividend), wordsOf(divisor));
  return dividend / divisor;
}

export function leftOver(dividend: bigint, divisor: bigint): bigint {
  return dividend - times(over(dividend, divisor), divisor);
}

export function commonDivisor(left: bigint, right: bigint): bigint {
  charge(4 * wordsOf(left) * wordsOf(right));
  return greatestCommonDivisor(left, right);
}

export function digitsOf(integer: bigint, radix = 10): string {
  const words = wordsOf(integer);
  chargeProduct(words, words);
  return integer.toString(radix);
}

export function timesPowerOfTen(integer: bigint, exponent: number): bigint {
  if (exponent === 0 || integer === 0n) return integer;
  chargeDigits(exponent);
  return times(integer, 10n ** BigInt(exponent));
}
