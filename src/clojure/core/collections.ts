// Making collections, and reading and changing one item.

import { charge } from "../../diagnostics/budget.js";
import { ArrayList, ArrayVector } from "../../edn/collections.js";
import { EdnSet, EdnVector, type Value } from "../../edn/values.js";
import { contains, count, lookUp, outOfBounds } from "../data/access.js";
import { mapOf, pairsOf, setOf } from "../data/build.js";
import { assoc, conj, disj, dissoc, emptied, peek, pop, withMeta } from "../data/change.js";
import { MapEntry } from "../data/map-entry.js";
import { nth } from "../data/nth.js";
import { itemsOf, seq, toArray } from "../data/sequence.js";
import { EMPTY_VECTOR, subVector } from "../data/vector.js";
import { toIndex } from "../numbers/arithmetic.js";
import { type Family, optional, variadic } from "../runtime/builtin.js";
import { OBJECT_COST } from "../runtime/costs.js";
import { wrongType } from "../runtime/exceptions.js";

/** Changes the first argument by each of the others in turn. */
function byEach(change: (collection: Value, item: Value) => Value, args: readonly Value[]): Value {
  let result = args[0] ?? null;
  for (let index = 1; index < args.length; index++) result = change(result, args[index] ?? null);
  return result;
}

function assocAll(args: readonly Value[]): Value {
  if (args.length === 3) return assoc(args[0] ?? null, args[1] ?? null, args[2] ?? null);
  return pairsOf(args.slice(1)).reduce<Value>((result, [key, value]) => assoc(result, key, value), args[0] ?? null);
}

function subvec(vector: Value, from: Value, to?: Value): Value {
  if (!(vector instanceof EdnVector)) throw wrongType(vector, "a vector");
  const [start, end] = [toIndex(from), to === undefined ? vector.size : toIndex(to)];
  if (start < 0 || start > end) throw outOfBounds(start);
  if (end > vector.size) throw outOfBounds(end);
  return subVector(vector, start, end);
}

function held(args: readonly Value[]): readonly Value[] {
  charge(OBJECT_COST + args.length / 2);
  return args;
}

function vec(collection: Value): Value {
  if (!(collection instanceof EdnVector) || collection instanceof MapEntry) return new ArrayVector(toArray(collection));
  return collection.meta === null ? collection : withMeta(collection, null);
}

export const COLLECTIONS: Family = {
  list: variadic(0, (args) => new ArrayList(held(args))),
  vector: variadic(0, (args) => new ArrayVector(held(args))),
  vec,
  "hash-map": variadic(0, (args) => mapOf(pairsOf(args))),
  "array-map": variadic(0, (args) => mapOf(pairsOf(args))),
  "hash-set": variadic(0, setOf),
  set: (collection) => {
    if (collection instanceof EdnSet) return collection.meta === null ? collection : withMeta(collection, null);
    return setOf(itemsOf(collection));
  },
  get: optional(2, lookUp),
  nth: optional(2, nth),
  "contains?": contains,
  count: (collection) => BigInt(count(collection)),
  conj: variadic(0, (args) => (args.length === 0 ? EMPTY_VECTOR : byEach(conj, args))),
  assoc: variadic(3, assocAll),
  dissoc: variadic(1, (args) => byEach(dissoc, args)),
  disj: variadic(1, (args) => byEach(disj, args)),
  peek,
  pop,
  subvec: optional(2, subvec),
  empty: emptied,
  "empty?": (collection) => seq(collection) === null,
  "not-empty": (collection) => (seq(collection) === null ? null : collection),
};
