import { millisOf } from "../../edn/tagged-identity.js";
import { Tagged, type Value } from "../../edn/values.js";
import { wrongType } from "../runtime/exceptions.js";

/** The milliseconds since 1970. */
export function instantMillis(value: Value): bigint {
  const millis = value instanceof Tagged ? millisOf(value) : undefined;
  if (millis === undefined) throw wrongType(value, "an #inst", "IllegalArgumentException");
  return millis;
}
