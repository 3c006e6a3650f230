// A collection folded into one value.
import { isTruthy, type Value } from "../../edn/values.js";
import { lazily } from "../data/lazy-seq.js";
import { ensureReduced, Reduced, reduceItems, unreduced } from "../data/reduce.js";
import { asSeq, itemsOf } from "../data/sequence.js";
import { compareNumbers } from "../numbers/arithmetic.js";
import { type Family, optional, variadic } from "../runtime/builtin.js";
import { invoke } from "../runtime/invoke.js";
import { keyedItems } from "./maps.js";

function reduce(step: Value, second: Value, collection?: Value): Value {
  if (collection !== undefined) return reduceItems(step, second, itemsOf(collection));
  const items = itemsOf(second);
  const first = items.next();
  return first.done ? invoke(step, []) : reduceItems(step, first.value, items);
}

function reduceKv(step: Value, initial: Value, collection: Value): Value {
  let result = initial;
  for (const [key, value] of keyedItems(collection)) {
    result = invoke(step, [result, key, value]);
    if (result instanceof Reduced) return result.value;
  }
  return result;
}

function* reductions(step: Value, second: Value, collection?: Value): Generator<Value> {
  let result = collection === undefined ? asSeq(second).first() : second;
  if (result === undefined) result = new Reduced(invoke(step, []));
  yield unreduced(result);
  const items = itemsOf(collection === undefined ? asSeq(second).rest() : collection);
  while (!(result instanceof Reduced)) {
    const next = items.next();
    if (next.done) return;
    result = invoke(step, [result, next.value]);
    yield unreduced(result);
  }
}

function some(test: Value, collection: Value): Value {
  for (const item of itemsOf(collection)) {
    const found = invoke(test, [item]);
    if (isTruthy(found)) return found;
  }
  return null;
}

function every(test: Value, collection: Value): boolean {
  for (const item of itemsOf(collection)) if (!isTruthy(invoke(test, [item]))) return false;
  return true;
}

/** The last item whose key is the furthest in `direction`. */
function extreme([keyOf = null, ...items]: readonly Value[], direction: number): Value {
  if (items.length === 1) return items[0] ?? null;
  const keyed = items.map((item) => ({ item, key: invoke(keyOf, [item]) }));
  return keyed.reduce((best, next) => (compareNumbers(next.key, best.key) * direction >= 0 ? next : best)).item;
}

export const REDUCING: Family = {
  reduce: optional(2, reduce),
  "reduce-kv": reduceKv,
  reductions: optional(2, (step, second, collection?: Value) => lazily(reductions(step, second, collection))),
  reduced: (value) => new Reduced(value),
  "reduced?": (value) => value instanceof Reduced,
  unreduced,
  "ensure-reduced": ensureReduced,
  "run!": (visit, collection) => {
    for (const item of itemsOf(collection)) if (invoke(visit, [item]) instanceof Reduced) break;
    return null;
  },
  some,
  "not-any?": (test, collection) => !isTruthy(some(test, collection)),
  "every?": every,
  "not-every?": (test, collection) => !every(test, collection),
  "max-key": variadic(2, (args) => extreme(args, 1)),
  "min-key": variadic(2, (args) => extreme(args, -1)),
};
