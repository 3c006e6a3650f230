// %d, %o, %x, %e, %f, %g and %a.
import { userText } from "../../../diagnostics/user-text.js";
import { describeValue } from "../../../edn/describe.js";
import { BigDecimal, BigInteger, withoutSpelling } from "../../../edn/numbers.js";
import type { Value } from "../../../edn/values.js";
import { digitsOf, magnitude } from "../../numbers/big-integers.js";
import { decimalOfDouble, plainDigits, precisionOf, withPrecision, withScale } from "../../numbers/decimals.js";
import { hasMinusSign, hexText } from "../../numbers/doubles.js";
import { NarrowInteger } from "../../numbers/java-numbers.js";
import { exception, type JavaException } from "../../runtime/exceptions.js";
import { reserveText } from "../text-budget.js";
import type { Specifier } from "./specifier.js";

const DEFAULT_PRECISION = 6;

export function illegalFormat({ text }: Specifier, fault: string): JavaException {
  return exception("IllegalFormatException", `${userText(text)} in a format ${fault}`);
}

export function cannotConvert({ text }: Specifier, value: Value, wanted: string): JavaException {
  const message = `${userText(text)} in a format needs ${wanted}, but got ${describeValue(value)}`;
  return exception("IllegalFormatConversionException", message);
}

/** Adds the sign, then `prefix`, then the zeros that fill the width. */
function signed({ flags, width = 0 }: Specifier, negative: boolean, digits: string, prefix = ""): string {
  const inBrackets = negative && flags.includes("(");
  const sign = negative ? (inBrackets ? "(" : "-") : (/[+ ]/.exec(flags)?.[0] ?? "");
  const rest = inBrackets ? `${digits})` : digits;
  return sign + prefix + (flags.includes("0") ? rest.padStart(width - sign.length - prefix.length, "0") : rest);
}

function grouped({ flags }: Specifier, number: string): string {
  if (!flags.includes(",")) return number;
  return number.replace(/^\d+/, (whole) => {
    const first = whole.length % 3 || 3;
    return whole.slice(0, first) + whole.slice(first).replace(/.../g, ",$&");
  });
}

export function formatInteger(specifier: Specifier, value: Value): string {
  const number = withoutSpelling(value);
  if (typeof number !== "bigint" && !(number instanceof BigInteger))
    throw cannotConvert(specifier, value, "an integer");
  const { flags, letter } = specifier;
  let integer = typeof number === "bigint" ? number : number.integer;
  if (letter === "d") return signed(specifier, integer < 0n, grouped(specifier, digitsOf(magnitude(integer))));
  if (typeof number === "bigint") {
    if (/[+ (]/.test(flags)) throw illegalFormat(specifier, "cannot show the sign of a long");
    integer = BigInt.asUintN(value instanceof NarrowInteger ? value.bits : 64, number);
  }
  const [radix, prefix] = letter === "o" ? [8, "0"] : [16, "0x"];
  return signed(specifier, integer < 0n, digitsOf(magnitude(integer), radix), flags.includes("#") ? prefix : "");
}

function fixed(specifier: Specifier, size: BigDecimal, places: number): string {
  const shown = Math.min(places, Math.max(size.scale, 0));
  const digits = grouped(specifier, plainDigits(withScale(size, shown, "HALF_UP")));
  const needsPoint = shown === 0 && (places > 0 || specifier.flags.includes("#"));
  return digits + (needsPoint ? "." : "") + "0".repeat(places - shown);
}

function significant(size: BigDecimal, digits: number): { rounded: BigDecimal; exponent: number } {
  const rounded = withPrecision(size, { digits, rounding: "HALF_UP" });
  return { rounded, exponent: rounded.unscaled === 0n ? 0 : precisionOf(rounded) - 1 - rounded.scale };
}

function scientific(specifier: Specifier, size: BigDecimal, places: number): string {
  const { rounded, exponent } = significant(size, places + 1);
  const mantissa = fixed(specifier, new BigDecimal(rounded.unscaled, rounded.scale + exponent), places);
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

function general(specifier: Specifier, size: BigDecimal, digits: number): string {
  const { exponent } = significant(size, digits);
  if (exponent < -4 || exponent >= digits) return scientific(specifier, size, digits - 1);
  return fixed(specifier, size, digits - 1 - exponent);
}

/** Java rounds the digits that a double prints as, not its exact value: `%.2f` of 1.005 is 1.01. */
function floatDigits(specifier: Specifier, size: BigDecimal): string {
  const { letter, precision = DEFAULT_PRECISION } = specifier;
  if (letter === "f") return fixed(specifier, size, precision);
  return letter.toLowerCase() === "e"
    ? scientific(specifier, size, precision)
    : general(specifier, size, precision || 1);
}

export function formatFloat(specifier: Specifier, value: Value): string {
  const number = withoutSpelling(value);
  const isHex = specifier.letter.toLowerCase() === "a";
  reserveText(specifier.precision ?? 0);
  if (number instanceof BigDecimal && !isHex) {
    const size = new BigDecimal(magnitude(number.unscaled), number.scale);
    return signed(specifier, number.unscaled < 0n, floatDigits(specifier, size));
  }
  if (typeof number !== "number") throw cannotConvert(specifier, value, "a double, such as (double x)");
  if (Number.isNaN(number)) return "NaN";
  const size = Math.abs(number);
  if (!Number.isFinite(size)) return signed({ ...specifier, width: 0 }, number < 0, "Infinity");
  if (isHex) return signed(specifier, hasMinusSign(number), hexText(size, specifier.precision), "0x");
  return signed(specifier, hasMinusSign(number), floatDigits(specifier, decimalOfDouble(size)));
}
