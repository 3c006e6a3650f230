// Numbers from text, as Java's parsers read them. Each gives undefined for text that is no such number.
import { charge, chargeText } from "../../diagnostics/budget.js";
import { describeValue } from "../../edn/describe.js";
import type { Value } from "../../edn/values.js";
import { exception, type JavaException } from "../runtime/exceptions.js";
import { javaTrim } from "../text/white-space.js";
import { chargeDigits } from "./big-integers.js";

export function notANumber(text: Value, wanted: string): JavaException {
  const thrown = exception("NumberFormatException", `cannot read ${describeValue(text)} as ${wanted}`);
  if (typeof text === "string") thrown.javaMessage = `For input string: "${text}"`;
  return thrown;
}

export function parseInteger(text: string, radix: number): bigint | undefined {
  charge(text.length / 2);
  chargeDigits(text.length * 2);
  const [, sign, digits] = /^([-+]?)([\da-z]+)$/i.exec(text) ?? [];
  if (digits === undefined || radix < 2 || radix > 36) return undefined;
  if (radix === 10) return /\D/.test(digits) ? undefined : BigInt(text);
  let size = 0n;
  for (const char of digits) {
    const digit = Number.parseInt(char, radix);
    if (Number.isNaN(digit)) return undefined;
    size = size * BigInt(radix) + BigInt(digit);
  }
  return sign === "-" ? -size : size;
}

export function parseFixedWidth(text: string, radix: number, bits: number): bigint | undefined {
  // Long text is no such number, and must not cost what a big integer does.
  const short = text.length > bits ? text.replace(/^([-+]?)0+(?=\w)/, "$1") : text;
  chargeText(text.length);
  const integer = short.length > bits + 1 ? undefined : parseInteger(short, radix);
  return integer !== undefined && BigInt.asIntN(bits, integer) === integer ? integer : undefined;
}

export function parseDouble(given: string): number | undefined {
  charge(given.length / 8);
  const text = javaTrim(given);
  if (/^[-+]?(?:NaN|Infinity)$/.test(text)) return Number(text);
  const decimal = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)[fd]?$/i.exec(text);
  if (decimal) return Number(decimal[1]);
  const [, sign, whole = "", fraction = "", exponent] =
    /^([-+]?)0x([\da-f]*)(?:\.([\da-f]*))?p([-+]?\d+)[fd]?$/i.exec(text) ?? [];
  if (whole + fraction === "") return undefined;
  const size = (Number.parseInt(whole + fraction, 16) / 16 ** fraction.length) * 2 ** Number(exponent);
  return sign === "-" ? -size : size;
}
