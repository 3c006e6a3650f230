// Apart from access.ts, since taking any number as an index brings in all of arithmetic.
import { isNil, type Value } from "../../edn/values.js";
import { toIndex } from "../numbers/arithmetic.js";
import { itemAt, outOfBounds } from "./access.js";

export function nth(collection: Value, position: Value, fallback?: Value): Value {
  const index = toIndex(position);
  const found = itemAt(collection, index);
  if (found !== undefined) return found;
  if (fallback !== undefined) return fallback;
  if (isNil(collection)) return collection;
  throw outOfBounds(index);
}
