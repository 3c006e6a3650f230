// A collection with one thing changed, whatever kind it is. The result keeps the original's metadata.
import { charge } from "../../diagnostics/budget.js";
import { ArrayList, ArrayMap, ArraySet, ArrayVector, EMPTY_MAP } from "../../edn/collections.js";
import { canonical } from "../../edn/equality.js";
import { Collection, EdnMap, EdnSeq, EdnSet, EdnVector, isNil, type Value } from "../../edn/values.js";
import { CLOSURE_COST } from "../runtime/costs.js";
import { exception, illegalArgument, wrongType } from "../runtime/exceptions.js";
import { outOfBounds } from "./access.js";
import { deferred, LazySeq } from "./lazy-seq.js";
import { MapEntry } from "./map-entry.js";
import { MapSet } from "./map-set.js";
import { asOrdered, orderedAssoc, orderedDissoc } from "./ordered-map.js";
import { Queue } from "./queue.js";
import { Cons, EMPTY_LIST, EmptyList, IndexedSeq, ListCell } from "./seq.js";
import { asSeq, itemsOf } from "./sequence.js";
import { SortedMap } from "./sorted-map.js";
import { EMPTY_VECTOR, vectorPop, vectorSet } from "./vector.js";

/** `fresh` is new, so nobody sees it change. */
function like<T extends Collection>(fresh: T, original: Collection): T {
  fresh.meta = original.meta;
  return fresh;
}

/** A record stays one when it gains a key, or loses one that is no field. */
function likeMap(fresh: EdnMap, original: EdnMap): EdnMap {
  fresh.recordType = original.recordType;
  return like(fresh, original);
}

export function isList(value: Value): boolean {
  if (value instanceof IndexedSeq) return value.ofList;
  return value instanceof ArrayList || value instanceof ListCell || value instanceof EmptyList;
}

export function withMeta(collection: Collection, meta: EdnMap | null): Value {
  charge(CLOSURE_COST);
  let original = collection;
  if (collection instanceof LazySeq) original = deferred(() => collection);
  else if (collection instanceof EdnMap && !collection.holdsItsValues) original = asOrdered(collection);
  return Object.assign(Object.create(Object.getPrototypeOf(original)), original, { meta });
}

export function mapAssoc(map: EdnMap, key: Value, value: Value): EdnMap {
  return likeMap(map instanceof SortedMap ? map.with(key, value) : orderedAssoc(map, key, value), map);
}

export function assoc(collection: Value, key: Value, value: Value): Value {
  if (collection instanceof EdnMap) return mapAssoc(collection, key, value);
  if (isNil(collection)) return orderedAssoc(EMPTY_MAP, key, value);
  if (!(collection instanceof EdnVector)) throw wrongType(collection, "a map or a vector");
  const index = canonical(key);
  if (typeof index !== "bigint") throw wrongType(key, "an integer as a vector's key", "IllegalArgumentException");
  if (index < 0 || index > collection.size) throw outOfBounds(Number(index));
  return like(vectorSet(collection, Number(index), value), collection);
}

export function mapDissoc(map: EdnMap, key: Value): EdnMap {
  if (!map.has(key)) return map;
  const smaller = map instanceof SortedMap ? map.without(key) : orderedDissoc(map, key);
  return map.recordType?.fields.includes(key) ? like(smaller, map) : likeMap(smaller, map);
}

export function dissoc(map: Value, key: Value): Value {
  if (isNil(map)) return map;
  if (!(map instanceof EdnMap)) throw wrongType(map, "a map");
  return mapDissoc(map, key);
}

function membersOf(set: EdnSet): EdnMap {
  return set instanceof MapSet || set instanceof ArraySet ? set.members : new ArraySet(set.toArray()).members;
}

export function disj(set: Value, item: Value): Value {
  if (isNil(set)) return set;
  if (!(set instanceof EdnSet)) throw wrongType(set, "a set");
  return like(new MapSet(mapDissoc(membersOf(set), item)), set);
}

function mapConj(map: EdnMap, item: Value): EdnMap {
  if (item instanceof EdnVector) {
    if (item.size !== 2) throw illegalArgument("a vector that is added to a map must hold a key and a value");
    return mapAssoc(map, item.nth(0) ?? null, item.nth(1) ?? null);
  }
  // Entries of a context's map are taken over unresolved.
  const keepsEntries = item instanceof EdnMap && !(item instanceof ArrayMap) && !(map instanceof SortedMap);
  let result = map;
  for (const entry of itemsOf(item)) {
    if (!(entry instanceof MapEntry)) throw wrongType(entry, "a map entry");
    result = keepsEntries ? likeMap(asOrdered(result).with(entry), map) : mapAssoc(result, entry.key, entry.value);
  }
  return result;
}

export function conj(collection: Value, item: Value): Value {
  if (collection instanceof EdnVector) return like(vectorSet(collection, collection.size, item), collection);
  if (collection instanceof EdnMap) return mapConj(collection, item);
  if (collection instanceof EdnSet) {
    if (collection.get(item) !== undefined) return collection;
    return like(new MapSet(mapAssoc(membersOf(collection), item, item)), collection);
  }
  if (isNil(collection)) return new ListCell(item, EMPTY_LIST);
  if (collection instanceof Queue) return like(collection.push(item), collection);
  if (!(collection instanceof EdnSeq)) throw wrongType(collection, "a collection");
  return isList(collection)
    ? like(new ListCell(item, asSeq(collection)), collection)
    : new Cons(item, asSeq(collection));
}

export function peek(stack: Value): Value {
  if (stack instanceof EdnVector) return stack.nth(stack.size - 1) ?? null;
  if (isNil(stack)) return stack;
  if (isList(stack) || stack instanceof Queue) return asSeq(stack).first() ?? null;
  throw wrongType(stack, "a vector, a list or a queue");
}

export function pop(stack: Value): Value {
  if (isNil(stack)) return stack;
  if (stack instanceof Queue) return stack.pop();
  if (!(stack instanceof EdnVector || isList(stack))) throw wrongType(stack, "a vector, a list or a queue");
  const items = asSeq(stack);
  if (items.first() === undefined) throw exception("IllegalStateException", "an empty collection cannot be popped");
  return stack instanceof EdnVector ? like(vectorPop(stack), stack) : items.rest();
}

/** The map that orders a sorted map or set. */
export function sortedMapOf(value: Value): SortedMap | undefined {
  const map = value instanceof MapSet ? value.members : value;
  return map instanceof SortedMap ? map : undefined;
}

/** Whether `transient` takes it. */
export function isEditable(value: Value): boolean {
  if (sortedMapOf(value) !== undefined) return false;
  return value instanceof EdnMap
    ? value.recordType === undefined
    : value instanceof EdnVector || value instanceof EdnSet;
}

export function emptied(collection: Value): Value {
  if (!(collection instanceof Collection) || collection instanceof MapEntry) return null;
  if (collection instanceof EdnMap && collection.recordType !== undefined) {
    throw exception("UnsupportedOperationException", `Can't create empty: ${collection.recordType.name}`);
  }
  const sorted = sortedMapOf(collection);
  if (collection instanceof EdnMap)
    return like(sorted ? new SortedMap(sorted.compare) : new ArrayMap([], []), collection);
  if (collection instanceof EdnSet)
    return like(new MapSet(sorted ? new SortedMap(sorted.compare) : EMPTY_MAP), collection);
  if (collection instanceof EdnVector) return like(new ArrayVector([]), collection);
  return like(collection instanceof Queue ? new Queue(EMPTY_VECTOR) : new EmptyList(), collection);
}
