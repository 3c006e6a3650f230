// The scalars of YAML 1.2's core schema, with every digit of a number kept.
import { integerOf, Spelled } from "../../edn/numbers.js";
import { readNumber } from "../../edn/read-number.js";
import type { Value } from "../../edn/values.js";
import { decimalNumber } from "./document.js";

/** Each gives undefined for text that is not of its type. */
type Resolver = (text: string) => Value | undefined;

const readNull: Resolver = (text) => (/^(?:~|null|Null|NULL|)$/.test(text) ? null : undefined);

const readBoolean: Resolver = (text) =>
  /^(?:true|True|TRUE|false|False|FALSE)$/.test(text) ? text.toLowerCase() === "true" : undefined;

const readInteger: Resolver = (text) => {
  // YAML 1.2 reads 0644 as decimal, but whoever wrote it, and most tools that read YAML, mean octal.
  if (/^[-+]?0[0-7]+$/.test(text)) return readNumber(text, true);
  if (/^[-+]?\d+$/.test(text)) return decimalNumber(text);
  return /^0(?:o[0-7]+|x[\da-fA-F]+)$/.test(text) ? integerOf(BigInt(text)) : undefined;
};

const readFloat: Resolver = (text) => {
  if (/^[-+]?\d+$/.test(text)) return new Spelled(Number(text), `${text}.0`);
  if (/^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/.test(text)) return decimalNumber(text);
  if (/^[-+]?\.(?:inf|Inf|INF)$/.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return /^\.(?:nan|NaN|NAN)$/.test(text) ? Number.NaN : undefined;
};

/** By the tags that a layer's scalar may have. */
const SCALAR_TAGS: ReadonlyMap<string, Resolver> = new Map<string, Resolver>([
  ["!", (text) => text],
  ["!!str", (text) => text],
  ["!!timestamp", (text) => text],
  ["!!null", readNull],
  ["!!bool", readBoolean],
  ["!!int", readInteger],
  ["!!float", readFloat],
]);

/** Undefined if the tag is unknown, or cannot stand on this text. */
export function taggedValue(tag: string, text: string): Value | undefined {
  return SCALAR_TAGS.get(tag)?.(text);
}

/** A scalar with no quotes and no tag. */
export function plainValue(text: string): Value {
  if (readNull(text) === null) return null;
  return readBoolean(text) ?? readInteger(text) ?? readFloat(text) ?? text;
}
