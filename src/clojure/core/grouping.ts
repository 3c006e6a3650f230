// Items gathered into groups.
import { charge } from "../../diagnostics/budget.js";
import { ArrayMap, ArrayVector } from "../../edn/collections.js";
import { equals } from "../../edn/equality.js";
import type { Value } from "../../edn/values.js";
import { skip } from "../data/access.js";
import { MapBuilder } from "../data/build.js";
import { deferred, lazily } from "../data/lazy-seq.js";
import { Cons, EMPTY_LIST, type Seq } from "../data/seq.js";
import { arraySeq, itemsOf, seq } from "../data/sequence.js";
import { toDouble } from "../numbers/arithmetic.js";
import { type Family, optional } from "../runtime/builtin.js";
import { invoke } from "../runtime/invoke.js";
import { type Stage, stageTransducer } from "./stage.js";

const STEPS_PER_GROUP = 4;

function firstItems(count: number, collection: Value): Value[] {
  charge(STEPS_PER_GROUP);
  const items: Value[] = [];
  if (count <= 0) return items;
  for (const item of itemsOf(collection)) if (items.push(item) >= count) break;
  return items;
}

/** What becomes of a last group that is too short: it is dropped, kept, or filled from a collection. */
type Ending = "drop" | "keep" | { readonly padding: Value };

function* partitions(count: Value, stride: Value, collection: Value, ending: Ending): Generator<Value> {
  const size = toDouble(count);
  for (let cell = seq(collection); cell !== null; cell = seq(skip(cell, toDouble(stride)))) {
    const group = firstItems(size, cell);
    if (group.length === size || ending === "keep") {
      yield arraySeq(group);
      continue;
    }
    if (ending !== "drop") yield arraySeq(group.concat(firstItems(size - group.length, ending.padding)));
    return;
  }
}

function partition(count: Value, second: Value, third?: Value, fourth?: Value): Value {
  if (third === undefined) return lazily(partitions(count, count, second, "drop"));
  if (fourth === undefined) return lazily(partitions(count, second, third, "drop"));
  return lazily(partitions(count, second, fourth, { padding: third }));
}

/** `closes` says whether an item ends the group before it, or its own. */
function gathering(closes: (item: Value, size: number) => "before" | "after" | undefined): Stage {
  let group: Value[] = [];
  const flush = (): Value | undefined => {
    const full = group;
    group = [];
    return full.length === 0 ? undefined : new ArrayVector(full);
  };
  const step = (item: Value): Value | undefined => {
    const where = closes(item, group.length + 1);
    const earlier = where === "before" ? flush() : undefined;
    group.push(item);
    return where === "after" ? flush() : earlier;
  };
  return { step, flush };
}

function partitionAll(count: Value, second?: Value, third?: Value): Value {
  if (second === undefined) {
    return stageTransducer("partition-all", () =>
      gathering((_, size) => (size === toDouble(count) ? "after" : undefined)),
    );
  }
  return lazily(
    third === undefined ? partitions(count, count, second, "keep") : partitions(count, second, third, "keep"),
  );
}

function* whileSame(keyOf: Value, key: Value, collection: Value): Generator<Value> {
  for (const item of itemsOf(collection)) {
    if (!equals(key, invoke(keyOf, [item]))) return;
    yield item;
  }
}

/** A run is lazy too, since the last may be endless. */
function runs(keyOf: Value, remaining: () => Value): Seq {
  return deferred(() => {
    const cell = seq(remaining());
    if (cell === null) return EMPTY_LIST;
    const head = cell.first() ?? null;
    const run = new Cons(head, lazily(whileSame(keyOf, invoke(keyOf, [head]), cell.rest())));
    return new Cons(
      run,
      runs(keyOf, () => skip(cell, run.toArray().length)),
    );
  });
}

function partitionBy(keyOf: Value, collection?: Value): Value {
  if (collection !== undefined) return runs(keyOf, () => collection);
  return stageTransducer("partition-by", () => {
    let previous: Value = null;
    return gathering((item) => {
      const key = invoke(keyOf, [item]);
      const differs = !equals(key, previous);
      previous = key;
      return differs ? "before" : undefined;
    });
  });
}

function groupBy(keyOf: Value, collection: Value): Value {
  const groups = new MapBuilder<Value[]>();
  for (const item of itemsOf(collection)) {
    const key = invoke(keyOf, [item]);
    const group = groups.get(key);
    charge(group === undefined ? STEPS_PER_GROUP : 1);
    if (group === undefined) groups.set(key, [item]);
    else group.push(item);
  }
  return new ArrayMap(
    groups.keys,
    groups.values.map((group) => new ArrayVector(group)),
  );
}

function frequencies(collection: Value): Value {
  const counts = new MapBuilder<bigint>();
  for (const item of itemsOf(collection)) counts.set(item, (counts.get(item) ?? 0n) + 1n);
  return new ArrayMap(counts.keys, counts.values);
}

export const GROUPING: Family = {
  partition: optional(2, partition),
  "partition-all": optional(1, partitionAll),
  "partition-by": optional(1, partitionBy),
  "group-by": groupBy,
  frequencies,
};
