// What a call's result costs to keep, in the units of `countMade`.
import { CHARS_PER_STEP } from "../diagnostics/budget.js";
import { Collection, EdnMap, Tagged, type Value } from "../edn/values.js";
import { ContextVector } from "./containers.js";
import { formsIn } from "./marks.js";

const SIZE_OF_COLLECTION = 4;

/** It counts no further than `most`. It passes over the collections in `counted`, and adds the others to it. */
export function sizeOfResult(result: Value, most: number, counted?: Set<Value>): number {
  const waiting = [result];
  let size = 0;
  while (waiting.length > 0 && size < most) {
    const value = waiting.pop() ?? null;
    if (typeof value === "string") size += value.length / CHARS_PER_STEP;
    if (!holdsOwnValues(value) || counted?.has(value)) continue;
    counted?.add(value);
    const inner = formsIn(value);
    size += SIZE_OF_COLLECTION + inner.length;
    if (size < most) for (const each of inner) waiting.push(each);
  }
  return Math.min(size, most);
}

/** A part of the context is counted already, and to look inside it would be to read it. */
function holdsOwnValues(value: Value): boolean {
  if (value instanceof EdnMap) return value.holdsItsValues;
  return value instanceof Tagged || (value instanceof Collection && !(value instanceof ContextVector));
}
