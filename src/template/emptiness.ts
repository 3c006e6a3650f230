import { EdnMap, EdnSeq, EdnSet, EdnVector, isTruthy, type Value } from "../edn/values.js";

/** What `{{#if}}` takes as false: a missing value, nil, `false`, `""` and every empty collection. `0` is not empty. */
export function isEmptyValue(value: Value): boolean {
  if (value instanceof EdnMap || value instanceof EdnVector || value instanceof EdnSet) return value.size === 0;
  // A sequence may be endless, so only its first item is asked for.
  if (value instanceof EdnSeq) return value[Symbol.iterator]().next().done === true;
  return value === "" || !isTruthy(value);
}
