// Merges values as layers merge. All the maps are taken at once, so that nothing is copied twice and a value that is
// overridden is never asked for.

import { APPEND, DELETE, DELETE_ITEM, isMarked, MERGE_BY, PREPEND, REPLACE } from "../context/marks.js";
import { charge, checkDepth } from "../diagnostics/budget.js";
import { userText } from "../diagnostics/user-text.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { printEdn } from "../edn/print.js";
import { ValueMap } from "../edn/value-map.js";
import { EdnMap, type EdnSeq, type EdnVector, isNil, isSequential, type Value } from "../edn/values.js";
import type { Call } from "./call.js";
import { defineFunctions } from "./define.js";

export const mergeFunctions = defineFunctions({ "(porter/merge map …)": merge });

type Items = EdnSeq | EdnVector;

function merge(call: Call): Value {
  const maps = call.args.flatMap((value) => {
    if (isNil(value)) return [];
    if (value instanceof EdnMap) return [value];
    throw call.refuse(value, "maps");
  });
  return mergeMaps(call, maps, 1);
}

/** Here and below, the lowest comes first. */
function mergeMaps(call: Call, maps: readonly EdnMap[], depth: number): EdnMap {
  checkDepth(depth, "the data is");
  const lastReplacing = maps.findLastIndex((map) => map.hasMark(REPLACE));
  const holders = new Groups<EdnMap>();
  for (const map of maps.slice(Math.max(lastReplacing, 0))) {
    charge(1 + map.size);
    for (const key of map.keys()) holders.add(key, map);
  }
  const entries = holders.all.map(({ key, members }) => [key, mergeAt(call, key, members, depth)] as const);
  return ArrayMap.fromEntries(entries.filter(([, value]) => value !== DELETE));
}

function mergeAt(call: Call, key: Value, holders: readonly EdnMap[], depth: number): Value {
  const top = holders.at(-1)?.get(key) ?? null;
  if (top instanceof EdnMap) {
    const maps = mapsAt(key, holders);
    // A context's map has dropped its own deleted keys.
    return maps.length === 1 && !top.holdsItsValues ? top : mergeMaps(call, maps, depth + 1);
  }
  if (!isSequential(top)) return top;
  const vectors = vectorsAt(call, key, holders);
  return vectors.length === 1 && mergeKeyOf(top) === undefined ? top : mergeVectors(call, vectors, depth + 1);
}

/** The maps at `key` that nothing above replaces. */
function mapsAt(key: Value, holders: readonly EdnMap[]): EdnMap[] {
  const maps: EdnMap[] = [];
  for (const holder of holders.toReversed()) {
    const value = holder.get(key);
    if (!(value instanceof EdnMap)) break;
    maps.push(value);
    if (value.hasMark(REPLACE)) break;
  }
  return maps.reverse();
}

/** The vectors at `key` that may have a part in the result. */
function vectorsAt(call: Call, key: Value, holders: readonly EdnMap[]): Items[] {
  const isKeyed = holders.some((holder) => holder.holdsItsValues && mergeKeyOf(holder.get(key) ?? null) !== undefined);
  const vectors: Items[] = [];
  for (const holder of holders.toReversed()) {
    const value = holder.get(key) ?? null;
    if (!isSequential(value)) {
      if (value === null || value === DELETE || !extendsVector(vectors.at(-1) ?? null)) break;
      throw call.refuse(value, "a vector below one marked ^:append or ^:prepend");
    }
    vectors.push(value);
    const reachesBelow = extendsVector(value) || (isKeyed && value.toArray().length > 0);
    if (!reachesBelow || value.hasMark(REPLACE)) break;
  }
  return vectors.reverse();
}

function extendsVector(value: Value): boolean {
  return isMarked(value, APPEND) || isMarked(value, PREPEND);
}

function mergeKeyOf(value: Value): Value | undefined {
  return isSequential(value) ? value.meta?.get(MERGE_BY) : undefined;
}

function mergeVectors(call: Call, vectors: readonly Items[], depth: number): EdnVector {
  let before: Items[] = [];
  let after: Items[] = [];
  let mergeKey: Value | undefined;
  for (const vector of vectors) {
    mergeKey = mergeKeyOf(vector) ?? mergeKey;
    if (vector.hasMark(PREPEND)) before.push(vector);
    else if (vector.hasMark(APPEND) || mergeKey !== undefined) after.push(vector);
    else [before, after] = [[], [vector]];
  }
  const items = [...before.reverse(), ...after].flatMap((vector) => vector.toArray());
  charge(items.length);
  return new ArrayVector(mergeKey === undefined ? items : mergeItems(call, items, mergeKey, depth));
}

function mergeItems(call: Call, items: readonly Value[], mergeKey: Value, depth: number): Value[] {
  const named = new Groups<EdnMap>();
  for (const item of items) {
    const name = item instanceof EdnMap ? (item.get(mergeKey) ?? null) : null;
    if (!(item instanceof EdnMap) || isNil(name)) {
      throw call.refuse(item, `items that all have the key ${userText(printEdn(mergeKey))} to merge them by`);
    }
    named.add(name, item);
  }
  return named.all.flatMap(({ members }) => {
    const kept = members.slice(members.findLastIndex((item) => item.hasMark(DELETE_ITEM)) + 1);
    return kept.length === 0 ? [] : [mergeMaps(call, kept, depth + 1)];
  });
}

/** Things gathered by a key, in first-seen order. */
class Groups<T> {
  readonly all: { readonly key: Value; readonly members: T[] }[] = [];
  private readonly byKey = new ValueMap<T[]>();

  add(key: Value, member: T): void {
    let members = this.byKey.get(key);
    if (members === undefined) {
      members = [];
      this.byKey.set(key, members);
      this.all.push({ key, members });
    }
    members.push(member);
  }
}
