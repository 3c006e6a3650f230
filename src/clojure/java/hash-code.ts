import { charge } from "../../diagnostics/budget.js";
import { failure } from "../../diagnostics/problem.js";
import { typeName } from "../../edn/describe.js";
import { Spelled } from "../../edn/numbers.js";
import { Char, type Value } from "../../edn/values.js";
import { bitsOfDouble } from "../numbers/doubles.js";
import { NarrowInteger, narrowed } from "../numbers/java-numbers.js";

function hashOfText(text: string): number {
  charge(text.length / 16);
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

function hashOfLong(long: bigint): number {
  return Number(BigInt.asIntN(32, long ^ (long >> 32n)));
}

/** Java's `hashCode`, for the types whose documentation fixes it. */
export function hashCode(value: Value): number {
  if (typeof value === "string") return hashOfText(value);
  if (typeof value === "bigint") return hashOfLong(value);
  if (typeof value === "number") return hashOfLong(bitsOfDouble(value));
  if (typeof value === "boolean") return value ? 1231 : 1237;
  if (value instanceof Char) return value.char.charCodeAt(0);
  if (value instanceof NarrowInteger) return Number(value.spelling);
  if (value instanceof Spelled) return hashCode(value.number);
  throw failure({ code: "unsupported", message: `Java's hash code of ${typeName(value)} is not supported` });
}

/** As the `int` that the method gives. */
export function boxedHashCode(value: Value): Value {
  return narrowed(BigInt(hashCode(value)), 32);
}
