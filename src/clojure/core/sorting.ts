// Order: sorting, and the collections that stay sorted.

import { charge } from "../../diagnostics/budget.js";
import { EdnVector, isTruthy, type Value } from "../../edn/values.js";
import { pairsOf } from "../data/build.js";
import { sortedMapOf } from "../data/change.js";
import { compare, comparisonOf } from "../data/compare.js";
import { lazily } from "../data/lazy-seq.js";
import { MapSet } from "../data/map-set.js";
import { arraySeq, indexedSeq, seq, toArray } from "../data/sequence.js";
import { type Comparison, SortedMap } from "../data/sorted-map.js";
import { narrowed } from "../numbers/java-numbers.js";
import { wrongArity } from "../runtime/arity.js";
import { type Family, makeFn, optional, variadic } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";

/** The comparator, if there is one, stands before the collection. */
function orderAndItems(first: Value, second: Value | undefined): [Comparison, readonly Value[]] {
  return second === undefined ? [compare, toArray(first)] : [comparisonOf(first), toArray(second)];
}

function sortBy(keyOf: Value, second: Value, third?: Value): Value {
  const [order, items] = orderAndItems(second, third);
  if (items.length < 2) return arraySeq(items);
  charge(items.length);
  const keyed = items.map((item) => ({ item, key: invoke(keyOf, [item]) }));
  return arraySeq(keyed.sort((left, right) => order(left.key, right.key)).map(({ item }) => item));
}

function sortedMap(order: Comparison, keysAndValues: readonly Value[]): SortedMap {
  return pairsOf(keysAndValues).reduce((map, [key, value]) => map.with(key, value), new SortedMap(order));
}

function sortedSet(order: Comparison, items: readonly Value[]): Value {
  return new MapSet(
    items.reduce<SortedMap>((map, item) => (map.has(item) ? map : map.with(item, item)), new SortedMap(order)),
  );
}

/** `bounds` holds tests such as `>=`, each followed by a key. */
function* between(collection: Value, bounds: readonly Value[], ascending: boolean): Generator<Value> {
  const map = sortedMapOf(collection);
  if (map === undefined) throw wrongType(collection, "a sorted map or set");
  const tests = pairsOf(bounds).map(([test, bound]) => ({
    passes: (key: Value) => isTruthy(invoke(test, [BigInt(Math.sign(map.compare(key, bound))), 0n])),
    isStart: isTruthy(invoke(test, [ascending ? 1n : -1n, 0n])),
  }));
  const reached = (key: Value): boolean => tests.every(({ passes, isStart }) => !isStart || passes(key));
  for (const entry of map.walk(ascending, reached)) {
    if (!tests.every(({ passes }) => passes(entry.key))) return;
    yield map === collection ? entry : entry.key;
  }
}

function subseq(name: string, [collection = null, ...bounds]: readonly Value[], ascending: boolean): Value {
  if (bounds.length !== 2 && bounds.length !== 4) throw wrongArity(name, bounds.length + 1, [3, 3], [5, 5]);
  return seq(lazily(between(collection, bounds, ascending)));
}

function rseq(collection: Value): Value {
  if (!(collection instanceof EdnVector)) return seq(lazily(between(collection, [], false)));
  const { size } = collection;
  return seq(indexedSeq({ size, nth: (index) => collection.nth(size - 1 - index) }));
}

export const SORTING: Family = {
  compare: (left, right) => narrowed(BigInt(compare(left, right)), 32),
  comparator: (inOrder) =>
    makeFn("comparator", (left, right) => {
      if (isTruthy(invoke(inOrder, [left, right]))) return -1n;
      return isTruthy(invoke(inOrder, [right, left])) ? 1n : 0n;
    }),
  sort: optional(1, (first, second?: Value) => {
    const [order, items] = orderAndItems(first, second);
    return arraySeq(items.toSorted(order));
  }),
  "sort-by": optional(2, sortBy),
  "sorted-map": variadic(0, (args) => sortedMap(compare, args)),
  "sorted-map-by": variadic(1, ([comparator = null, ...args]) => sortedMap(comparisonOf(comparator), args)),
  "sorted-set": variadic(0, (args) => sortedSet(compare, args)),
  "sorted-set-by": variadic(1, ([comparator = null, ...args]) => sortedSet(comparisonOf(comparator), args)),
  subseq: variadic(3, (args) => subseq("subseq", args, true)),
  rsubseq: variadic(3, (args) => subseq("rsubseq", args, false)),
  rseq,
};
