import type { Value } from "../../edn/values.js";
import { isTagged } from "../data/kinds.js";
import { wrongType } from "../runtime/exceptions.js";

const INSTANT =
  /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d)(?::(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?)?)?)?(?:Z|([-+])(\d\d):(\d\d))?$/;

/** The milliseconds since 1970. */
export function instantMillis(value: Value): bigint {
  const match = isTagged(value, "inst") && typeof value.form === "string" ? INSTANT.exec(value.form) : null;
  if (!match) throw wrongType(value, "an #inst", "IllegalArgumentException");
  const field = (index: number, absent = 0) => Number(match[index] ?? absent);
  const offset = (match[8] === "-" ? -1 : 1) * (field(9) * 60 + field(10));
  const millis = Number((match[7] ?? "").slice(0, 3).padEnd(3, "0"));
  const date = new Date(0);
  date.setUTCFullYear(field(1), field(2, 1) - 1, field(3, 1));
  return BigInt(date.setUTCHours(field(4), field(5) - offset, field(6), millis));
}
