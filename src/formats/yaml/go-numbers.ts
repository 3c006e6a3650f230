// The bare scalars that go-yaml, the parser of Helm, kubectl and Compose, takes for numbers.
import { LONG_MAX, LONG_MIN } from "../../edn/numbers.js";

/** Group 2 has the base's prefix. A sign may also follow `0b` or `0o`, by an accident of go-yaml's code. */
const INTEGER = /^([-+]?)(0[xX][\da-fA-F]+|0[oO]?[0-7]+|0[bB][01]+|0|[1-9]\d*)$/;
const SIGN_AFTER_PREFIX = /^(0[bo])([-+])/;
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/;
const UNSIGNED_MAX = 2n ** 64n - 1n;

/** The number, if go-yaml reads one. What fits neither 64 bits nor a double is text to it. */
export function goYamlNumber(text: string): bigint | number | undefined {
  if (!/^[-+.\d]/.test(text)) return undefined;
  // After a digit or a sign, underscores may stand anywhere. After a point they must stand between digits.
  if (text.startsWith(".") && /(?<!\d)_|_(?!\d)/.test(text)) return undefined;
  const digits = text.replaceAll("_", "");
  return integerIn(digits.replace(SIGN_AFTER_PREFIX, "$2$1")) ?? floatIn(digits);
}

function integerIn(digits: string): bigint | undefined {
  const [, sign, unsigned] = INTEGER.exec(digits) ?? [];
  if (unsigned === undefined) return undefined;
  const size = BigInt(unsigned.replace(/^0(?=\d)/, "0o"));
  const integer = sign === "-" ? -size : size;
  return integer >= LONG_MIN && integer <= (sign === "" ? UNSIGNED_MAX : LONG_MAX) ? integer : undefined;
}

function floatIn(digits: string): number | undefined {
  return FLOAT.test(digits) && Number.isFinite(Number(digits)) ? Number(digits) : undefined;
}
