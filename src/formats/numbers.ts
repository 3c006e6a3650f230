// Numbers as the data formats spell them. A spelling is kept, or mended with all its digits, where it means the same.
import {
  BigDecimal,
  BigInteger,
  type Numeric,
  numberText,
  Ratio,
  type Spelled,
  withoutSpelling,
} from "../edn/numbers.js";
import type { Datum } from "./datum.js";

export interface NumberSyntax {
  readonly name: string;
  /** The spellings of an integer, and of a fraction, that mean just what they seem to. */
  readonly integer: RegExp;
  readonly fraction: RegExp;
  /** Not a number, infinity and minus infinity, if the format has them. */
  readonly specials?: readonly [string, string, string];
}

const DECIMAL = /^(?:\+|(-))?0*(\d*)\.?(\d*)(?:([eE])([-+]?)(\d+))?$/;

/** The value of an integer of any kind. */
export function integerIn(given: Numeric | Spelled): bigint | undefined {
  const number = withoutSpelling(given);
  if (number instanceof BigInteger) return number.integer;
  if (number instanceof BigDecimal) return number.scale === 0 ? number.unscaled : undefined;
  return typeof number === "bigint" ? number : undefined;
}

export function numberLiteral(number: Numeric | Spelled, syntax: NumberSyntax, datum: Datum): string {
  if (typeof number === "bigint") return String(number);
  if (typeof number === "number" && !Number.isFinite(number)) return specialLiteral(number, syntax, datum);
  const text = numberText(number instanceof Ratio ? exactDecimal(number, syntax, datum) : number);
  const integer = integerIn(number);
  if (integer !== undefined) return syntax.integer.test(text) ? text : String(integer);
  return syntax.fraction.test(text) ? text : portableFraction(text);
}

/** A spelling that every format reads: digits on both sides of the point, and a sign on the exponent. */
export function portableFraction(text: string): string {
  const [, sign = "", whole, fraction, mark, exponentSign, exponent] = DECIMAL.exec(text) ?? [];
  const power = mark === undefined ? "" : `${mark}${exponentSign || "+"}${exponent}`;
  return `${sign}${whole || "0"}.${fraction || "0"}${power}`;
}

function specialLiteral(number: number, { name, specials }: NumberSyntax, datum: Datum): string {
  if (specials === undefined) {
    throw datum.cannotEncode(`${name} has no infinity and no NaN`, "use a finite number, or a string");
  }
  if (Number.isNaN(number)) return specials[0];
  return number > 0 ? specials[1] : specials[2];
}

function exactDecimal({ numerator, denominator }: Ratio, syntax: NumberSyntax, datum: Datum): BigDecimal {
  // A denominator made of twos and fives has no more of either than it has bits.
  const scale = denominator.toString(2).length;
  const scaled = numerator * 10n ** BigInt(scale);
  if (scaled % denominator !== 0n) {
    throw datum.cannotEncode(`${syntax.name} has no ratios, and no decimal equals this one`, "round it: (double …)");
  }
  const digits = String(scaled / denominator);
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return new BigDecimal(BigInt(digits.slice(0, end)), scale - (digits.length - end));
}
