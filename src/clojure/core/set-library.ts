// clojure.set. As in Clojure, each function starts from the larger or the smaller set, which decides the result's kind.
import { ArraySet, EMPTY_MAP } from "../../edn/collections.js";
import { EdnSet, isTruthy, type Value } from "../../edn/values.js";
import { contains, count, lookUp } from "../data/access.js";
import { mapOf, setOf } from "../data/build.js";
import { assoc, conj, disj, dissoc, sortedMapOf } from "../data/change.js";
import { arraySeq, asSeq, seq, toArray } from "../data/sequence.js";
import { type Family, optional, variadic } from "../runtime/builtin.js";
import { invoke } from "../runtime/invoke.js";
import { keyedItems, selectKeys } from "./maps.js";
import { into } from "./transducing.js";

const NO_MEMBERS = new ArraySet([]);

const isPlainSet = (value: Value): boolean => value instanceof EdnSet && sortedMapOf(value) === undefined;

/** Plain sets join in the order in which they were given, whichever is larger. */
function union(left: Value, right: Value): Value {
  const keepsOrder = isPlainSet(left) && isPlainSet(right) && count(right) <= 1000;
  return keepsOrder || count(left) >= count(right) ? into(left, right) : into(right, left);
}

function select(keep: (item: Value) => boolean, set: Value): Value {
  return toArray(set).reduce<Value>((result, item) => (keep(item) ? result : disj(result, item)), set);
}

function intersection(left: Value, right: Value): Value {
  const [smaller, larger] = count(right) < count(left) ? [right, left] : [left, right];
  return select((item) => contains(larger, item), smaller);
}

function difference(left: Value, right: Value): Value {
  if (count(left) < count(right)) return select((item) => !contains(right, item), left);
  return toArray(right).reduce<Value>((result, item) => disj(result, item), left);
}

function isSubset(inner: Value, outer: Value): boolean {
  return count(inner) <= count(outer) && toArray(inner).every((item) => contains(outer, item));
}

function renameKeys(map: Value, renames: Value): Value {
  const pairs = [...keyedItems(renames)];
  const without = pairs.reduce<Value>((result, [old]) => dissoc(result, old), map);
  return pairs.reduce<Value>(
    (result, [old, key]) => (contains(map, old) ? assoc(result, key, lookUp(map, old)) : result),
    without,
  );
}

function index(rows: Value, keys: Value): Value {
  return toArray(rows).reduce<Value>((groups, row) => {
    const key = selectKeys(row, keys);
    return assoc(groups, key, conj(lookUp(groups, key, NO_MEMBERS), row));
  }, EMPTY_MAP);
}

const invert = (map: Value): Value => mapOf(Array.from(keyedItems(map), ([key, value]) => [value, key]));
const keysOf = (map: Value): Value[] => Array.from(keyedItems(map), ([key]) => key);

/** `matching` maps keys of the left rows to keys of the right ones. By default, those that both have match. */
function join(left: Value, right: Value, matching?: Value): Value {
  if (seq(left) === null || seq(right) === null) return NO_MEMBERS;
  const shared = (): Value[] =>
    keysOf(asSeq(left).first() ?? null).filter((key) => contains(asSeq(right).first() ?? null, key));
  const leftToRight = matching ?? mapOf(shared().map((key) => [key, key]));
  const [indexed, probing, renames] =
    count(left) <= count(right) ? [left, right, invert(leftToRight)] : [right, left, leftToRight];
  const groups = index(indexed, arraySeq(keysOf(invert(renames))));
  const probeKeys = arraySeq(keysOf(renames));
  const joined = toArray(probing).flatMap((row) =>
    toArray(lookUp(groups, renameKeys(selectKeys(row, probeKeys), renames))).map((match) => conj(match, row)),
  );
  return setOf(joined);
}

export const SET_LIBRARY: Family = {
  union: variadic(0, (sets) => (sets.length === 0 ? NO_MEMBERS : sets.reduce((left, right) => union(left, right)))),
  intersection: variadic(1, (sets) => sets.reduce((left, right) => intersection(left, right))),
  difference: variadic(1, (sets) => sets.reduce((left, right) => difference(left, right))),
  select: (test, set) => select((item) => isTruthy(invoke(test, [item])), set),
  "subset?": isSubset,
  "superset?": (outer, inner) => isSubset(inner, outer),
  "map-invert": invert,
  "rename-keys": renameKeys,
  rename: (rows, renames) => setOf(toArray(rows).map((row) => renameKeys(row, renames))),
  project: (rows, keys) => setOf(toArray(rows).map((row) => selectKeys(row, keys))),
  index,
  join: optional(2, join),
};
