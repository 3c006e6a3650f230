// The types that SnakeYAML, under clj-yaml, sees in text without quotes. It follows YAML 1.1, but for `y` and `n`.
import { integerOf } from "../../edn/numbers.js";
import { Tagged, type Value } from "../../edn/values.js";

/** Each gives undefined for text that is not of its type. */
type Resolver = (text: string) => Value | undefined;

const BOOLEAN = /^(?:(yes|Yes|YES|true|True|TRUE|on|On|ON)|no|No|NO|false|False|FALSE|off|Off|OFF)$/;
const INTEGER = /^[-+]?(?:0b_*[01][01_]*|0x_*[\da-fA-F][\da-fA-F_]*|0_*[0-7][0-7_]*|0|[1-9][\d_]*(?::[0-5]?\d)*)$/;
const FRACTION =
  /^[-+]?(?:(?:\d[\d_]*\.[\d_]*|\.[\d_]+)(?:[eE][-+]?\d+)?|\d[\d_]*(?:[eE][-+]?\d+|(?::[0-5]?\d)+\.[\d_]*))$/;
const DATE = /^\d{4}-\d\d-\d\d$/;
const DATE_AND_TIME =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt]|[ \t]+)(\d\d?):(\d\d):(\d\d(?:\.\d*)?)(?:[ \t]*(?:Z|([-+])(\d\d?)(?::(\d\d))?))?$/;
/** SnakeYAML takes longer text for a string without looking at it. */
const LONGEST_TYPED = 1024;

const readNull: Resolver = (text) => (/^(?:~|null|Null|NULL|)$/.test(text) ? null : undefined);

const readBoolean: Resolver = (text) => {
  const match = BOOLEAN.exec(text);
  return match === null ? undefined : match[1] !== undefined;
};

const readInteger: Resolver = (text) => {
  if (!INTEGER.test(text)) return undefined;
  const digits = text.replace(/[-+_]/g, "").replace(/^0(?=\d)/, "0o");
  const size = digits.split(":").reduce((total, part) => total * 60n + BigInt(part), 0n);
  return integerOf(text.startsWith("-") ? -size : size);
};

const readFloat: Resolver = (text) => {
  if (/^\.(?:nan|NaN|NAN)$/.test(text)) return Number.NaN;
  const sign = text.startsWith("-") ? -1 : 1;
  if (/^[-+]?\.(?:inf|Inf|INF)$/.test(text)) return sign * Number.POSITIVE_INFINITY;
  if (!FRACTION.test(text) && !/^[-+]?\d+$/.test(text)) return undefined;
  const parts = text.replace(/^[-+]|_/g, "").split(":");
  return sign * parts.reduce((total, part) => total * 60 + Number(part), 0);
};

const readTimestamp: Resolver = (text) => {
  const match = DATE_AND_TIME.exec(DATE.test(text) ? `${text} 00:00:00` : text);
  if (match === null) return undefined;
  const field = (index: number): number => Number(match[index] ?? 0);
  const offset = (match[7] === "-" ? -1 : 1) * (field(8) * 60 + field(9));
  const date = new Date(0);
  date.setUTCFullYear(field(1), field(2) - 1, field(3));
  date.setUTCHours(field(4), field(5) - offset, 0, Math.round(field(6) * 1000));
  return new Tagged("inst", date.toISOString().replace("Z", "-00:00"));
};

/** By the last word of the tag, as in `!!int`. */
export const TAGGED_SCALARS: ReadonlyMap<string, Resolver> = new Map<string, Resolver>([
  ["str", (text) => text],
  ["null", readNull],
  ["bool", readBoolean],
  ["int", readInteger],
  ["float", readFloat],
  ["timestamp", readTimestamp],
]);

/** A scalar with no quotes and no tag. */
export function plainScalar(text: string): Value {
  if (text.length > LONGEST_TYPED) return text;
  if (readNull(text) === null) return null;
  // Digits that are no integer, such as 08, are text.
  if (/^[-+]?\d+$/.test(text)) return readInteger(text) ?? text;
  return readBoolean(text) ?? readInteger(text) ?? readFloat(text) ?? readTimestamp(text) ?? text;
}
