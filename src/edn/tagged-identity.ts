// One time or UUID can be written in many ways, and keeps its spelling. These say which one is meant.
import type { Tagged, Value } from "./values.js";

const INSTANT =
  /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d)(?::(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?)?)?)?(?:Z|([-+])(\d\d):(\d\d))?$/;
const UUID = /^[\da-f]{1,8}(?:-[\da-f]{1,4}){3}-[\da-f]{1,12}$/i;
const UUID_GROUP_LENGTHS = [8, 4, 4, 4, 12];

/** The milliseconds since 1970, if it is an `#inst`. */
export function millisOf({ tag, form }: Tagged): bigint | undefined {
  const match = tag === "inst" && typeof form === "string" ? INSTANT.exec(form) : null;
  if (!match) return undefined;
  const field = (index: number, absent = 0) => Number(match[index] ?? absent);
  const offset = (match[8] === "-" ? -1 : 1) * (field(9) * 60 + field(10));
  const millis = Number((match[7] ?? "").slice(0, 3).padEnd(3, "0"));
  const date = new Date(0);
  date.setUTCFullYear(field(1), field(2, 1) - 1, field(3, 1));
  return BigInt(date.setUTCHours(field(4), field(5) - offset, field(6), millis));
}

/** The 128 bits, if it is a `#uuid`. A group may lack its leading zeros. */
export function uuidBitsOf({ tag, form }: Tagged): bigint | undefined {
  if (tag !== "uuid" || typeof form !== "string" || !UUID.test(form)) return undefined;
  const groups = form.split("-").map((group, index) => group.padStart(UUID_GROUP_LENGTHS[index] ?? 0, "0"));
  return BigInt(`0x${groups.join("")}`);
}

/** What two values with the same tag are compared by. */
export function taggedIdentity(value: Tagged): Value {
  return millisOf(value) ?? uuidBitsOf(value) ?? value.form;
}
