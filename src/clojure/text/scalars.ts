// Substrings, characters, UUIDs and instants. The last two are tagged text.

import { ArrayMap } from "../../edn/collections.js";
import { describeValue } from "../../edn/describe.js";
import { CHAR_NAMES, STRING_ESCAPES } from "../../edn/print.js";
import { Char, Tagged, type Value } from "../../edn/values.js";
import { isTagged } from "../data/kinds.js";
import { checkedCast } from "../numbers/casts.js";
import { constant, type Family, optional } from "../runtime/builtin.js";
import { illegalArgument } from "../runtime/exceptions.js";
import { asString } from "./arguments.js";
import { instantMillis } from "./instants.js";
import { substring } from "./operations.js";

const UUID_GROUP_LENGTHS = [8, 4, 4, 4, 12];
const LONGEST_UUID = 36;

/** Like Java, it takes groups of any length, and pads or cuts them. */
export function parseUuid(text: string): Tagged | undefined {
  if (text.length > LONGEST_UUID || !/^[\da-f]{1,15}(?:-[\da-f]{1,15}){4}$/i.test(text)) return undefined;
  const groups = text.toLowerCase().split("-");
  const sized = UUID_GROUP_LENGTHS.map((length, index) => groups[index]?.padStart(length, "0").slice(-length));
  return new Tagged("uuid", sized.join("-"));
}

function toChar(value: Value): Char {
  const code = checkedCast(value);
  if (code < 0n || code > 0xffffn) throw illegalArgument(`${describeValue(value)} is out of range for a character`);
  return Char.of(String.fromCharCode(Number(code)));
}

function charTable(entries: readonly (readonly [string, string])[]): ArrayMap {
  return new ArrayMap(
    entries.map(([char]) => Char.of(char)),
    entries.map(([, text]) => text),
  );
}

export const SCALARS: Family = {
  subs: optional(2, (text, start, end?: Value) => substring(asString(text), start, end)),
  char: toChar,
  "char-name-string": constant(charTable([...CHAR_NAMES])),
  "char-escape-string": constant(
    charTable(Array.from('\n\t\r"\\\f\b', (char) => [char, STRING_ESCAPES[char] ?? char])),
  ),
  "parse-uuid": (text) => parseUuid(asString(text)) ?? null,
  "uuid?": (value) => isTagged(value, "uuid"),
  "inst?": (value) => isTagged(value, "inst"),
  "inst-ms": instantMillis,
};
