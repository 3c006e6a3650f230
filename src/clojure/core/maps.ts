// Maps, and nested collections. None of these asks a context's map for a value that it does not need.
import { type ArrayMap, EMPTY_MAP } from "../../edn/collections.js";
import { Collection, EdnMap, EdnVector, isNil, isTruthy, type Value } from "../../edn/values.js";
import { CollectionHolder, find, lookUp } from "../data/access.js";
import { mapOf } from "../data/build.js";
import { assoc, conj } from "../data/change.js";
import { lazily } from "../data/lazy-seq.js";
import { MapEntry } from "../data/map-entry.js";
import { EntryPartSeq } from "../data/map-set.js";
import { asSeq, itemsOf, seq, toArray } from "../data/sequence.js";
import { type Family, optional, variadic } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";

function asEntry(value: Value): MapEntry {
  if (value instanceof MapEntry) return value;
  throw wrongType(value, "a map entry");
}

/** Keys and values, or for a vector, indexes and items. */
export function* keyedItems(collection: Value): Generator<[Value, Value]> {
  if (!(collection instanceof EdnMap || collection instanceof EdnVector || isNil(collection))) {
    throw wrongType(collection, "a map or a vector", "IllegalArgumentException");
  }
  let index = 0n;
  for (const item of itemsOf(collection)) {
    yield collection instanceof EdnVector ? [index++, item] : [asEntry(item).key, asEntry(item).value];
  }
}

function* partsOf(entries: Value, part: "key" | "value"): Generator<Value> {
  for (const entry of itemsOf(entries)) yield asEntry(entry)[part];
}

function entryParts(collection: Value, part: "key" | "value"): Value {
  if (seq(collection) === null) return null;
  return collection instanceof EdnMap ? new EntryPartSeq(asSeq(collection), part) : lazily(partsOf(collection, part));
}

function getIn(collection: Value, path: Value, fallback?: Value): Value {
  let current = collection;
  for (const key of itemsOf(path)) {
    const next = find(current, key);
    if (next === undefined) return fallback === undefined ? lookUp(current, key) : fallback;
    current = next;
  }
  return current;
}

/** An empty path stands for the key nil, as in Clojure. */
function changeIn(
  collection: Value,
  keys: readonly Value[],
  index: number,
  leaf: (owner: Value, key: Value) => Value,
): Value {
  const key = keys[index] ?? null;
  const isLast = index >= keys.length - 1;
  return assoc(
    collection,
    key,
    isLast ? leaf(collection, key) : changeIn(lookUp(collection, key), keys, index + 1, leaf),
  );
}

function findEntry(collection: Value, key: Value): MapEntry | null {
  const isKeyed =
    collection instanceof EdnMap || collection instanceof EdnVector || collection instanceof CollectionHolder;
  if (!isKeyed && !isNil(collection)) throw wrongType(collection, "a map or a vector", "IllegalArgumentException");
  const value = find(collection, key);
  return value === undefined ? null : new MapEntry(key, value);
}

function withMetaOf(fresh: ArrayMap, original: Value): ArrayMap {
  fresh.meta = original instanceof Collection ? original.meta : null;
  return fresh;
}

export function selectKeys(map: Value, keys: Value): ArrayMap {
  const entries = toArray(keys).flatMap((key) => findEntry(map, key) ?? []);
  return withMetaOf(mapOf(entries.map(({ key, value }) => [key, value])), map);
}

function mergeAll(maps: readonly Value[], mergeTwo: (result: Value, next: Value) => Value): Value {
  if (!maps.some(isTruthy)) return null;
  return maps.reduce((result, next) => mergeTwo(isTruthy(result) ? result : EMPTY_MAP, next));
}

function mergeWith(combine: Value, first: Value, second: Value): Value {
  let result = first;
  for (const item of itemsOf(second)) {
    const { key, value } = asEntry(item);
    const earlier = findEntry(result, key);
    result = assoc(result, key, earlier === null ? value : invoke(combine, [earlier.value, value]));
  }
  return result;
}

function* zip(keys: Value, values: Value): Generator<[Value, Value]> {
  const others = itemsOf(values);
  for (const key of itemsOf(keys)) {
    const next = others.next();
    if (next.done) return;
    yield [key, next.value];
  }
}

export const MAPS: Family = {
  keys: (map) => entryParts(map, "key"),
  vals: (map) => entryParts(map, "value"),
  key: (entry) => asEntry(entry).key,
  val: (entry) => asEntry(entry).value,
  find: findEntry,
  "get-in": optional(2, getIn),
  "assoc-in": (collection, path, value) => changeIn(collection, toArray(path), 0, () => value),
  update: variadic(3, ([collection = null, key = null, change = null, ...args]) =>
    assoc(collection, key, invoke(change, [lookUp(collection, key), ...args])),
  ),
  "update-in": variadic(3, ([collection = null, path = null, change = null, ...args]) =>
    changeIn(collection, toArray(path), 0, (owner, key) => invoke(change, [lookUp(owner, key), ...args])),
  ),
  "update-keys": (map, change) =>
    withMetaOf(mapOf(Array.from(keyedItems(map), ([key, value]) => [invoke(change, [key]), value])), map),
  "update-vals": (map, change) =>
    withMetaOf(mapOf(Array.from(keyedItems(map), ([key, value]) => [key, invoke(change, [value])])), map),
  "select-keys": selectKeys,
  merge: variadic(0, (maps) => mergeAll(maps, conj)),
  "merge-with": variadic(1, ([combine = null, ...maps]) =>
    mergeAll(maps, (result, next) => mergeWith(combine, result, next)),
  ),
  zipmap: (keys, values) => mapOf(zip(keys, values)),
};
