// What a check with no key puts in the place of an encrypted value.

import type { Ciphertext } from "../../context/ciphertext.js";
import type { Value } from "../../edn/values.js";
import type { SopsFormat } from "./recognise.js";

/** As a number it is a port, and as Base64 it is valid UTF-8, however often it is repeated. */
const DIGITS = "1400";
/** Base64 for "abc". */
const LETTERS = "YWJj";
/** Every reader keeps a number of this many digits as it is. */
const MOST_DIGITS = 15;

/** It has the value's type, and text has its length, which the ciphertext gives away. No format needs to escape it. */
export function standInFor({ type, bytes }: Ciphertext, format: SopsFormat): Value {
  const integer = BigInt(DIGITS.slice(0, Math.max(bytes, 1)));
  if (type === "bool") return bytes === "true".length;
  if (type === "int") return integer;
  // In JSON, sops calls every number a float.
  if (type === "float") return format === "json" ? integer : 1.5;
  if (type === "time") return "2000-01-01T00:00:00Z";
  return "".padEnd(bytes, bytes <= MOST_DIGITS ? DIGITS : LETTERS);
}
