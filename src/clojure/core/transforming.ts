// Sequences made item by item from others.
import { charge } from "../../diagnostics/budget.js";
import { ArrayVector } from "../../edn/collections.js";
import { equals } from "../../edn/equality.js";
import { EdnVector, isNil, isSequential, isTruthy, type Value } from "../../edn/values.js";
import { find } from "../data/access.js";
import { MapBuilder } from "../data/build.js";
import { lazily } from "../data/lazy-seq.js";
import { Reduced } from "../data/reduce.js";
import type { Seq } from "../data/seq.js";
import { itemsOf, toArray } from "../data/sequence.js";
import { constant, type Family, optional, variadic } from "../runtime/builtin.js";
import { invoke } from "../runtime/invoke.js";
import {
  type Reducer,
  type Stage,
  stagedSeq,
  stageTransducer,
  transducer,
  withPlainStage,
  withStage,
} from "./stage.js";

/** An item from each collection, until one runs out. */
export function* inStep(collections: readonly Value[]): Generator<Value[]> {
  const iterators = collections.map(itemsOf);
  while (iterators.length > 0) {
    const row: Value[] = [];
    for (const iterator of iterators) {
      const next = iterator.next();
      if (next.done) return;
      row.push(next.value);
    }
    yield row;
  }
}

function* mapped(change: Value, collections: readonly Value[]): Generator<Value> {
  if (collections.length === 1) for (const item of itemsOf(collections[0] ?? null)) yield invoke(change, [item]);
  else for (const row of inStep(collections)) yield invoke(change, row);
}

function* joined(collections: Iterable<Value>): Generator<Value> {
  for (const collection of collections) {
    charge(2);
    yield* itemsOf(collection);
  }
}

function* interleaved(collections: readonly Value[]): Generator<Value> {
  for (const row of inStep(collections)) yield* row;
}

/** Depth first, with a stack of its own, so that depth costs neither JavaScript's stack nor time for each item. */
function* treeNodes(root: Value, childrenOf: (node: Value) => Value | undefined): Generator<Value> {
  const open: Iterator<Value>[] = [[root].values()];
  for (let siblings = open.at(-1); siblings !== undefined; siblings = open.at(-1)) {
    const next = siblings.next();
    if (next.done) {
      open.pop();
      continue;
    }
    yield next.value;
    const children = childrenOf(next.value);
    charge(2);
    if (children !== undefined) open.push(itemsOf(children));
  }
}

function flatten(root: Value): Seq {
  const nodes = lazily(treeNodes(root, (node) => (isSequential(node) ? node : undefined))).rest();
  return stagedSeq(() => ({ step: (node) => (isSequential(node) ? undefined : node) }), nodes);
}

function catReducer(next: Value, collectionOf: (items: readonly Value[]) => Value): Reducer {
  return {
    step(initial, items) {
      let result = initial;
      for (const item of itemsOf(collectionOf(items))) {
        result = invoke(next, [result, item]);
        if (result instanceof Reduced) break;
      }
      return result;
    },
  };
}

function keeping(wanted: boolean): (test: Value) => Stage {
  return (test) => ({ step: (item) => (isTruthy(invoke(test, [item])) === wanted ? item : undefined) });
}

const unlessNil = (value: Value): Value | undefined => (isNil(value) ? undefined : value);

function indexed(change: Value): Stage {
  let index = 0n;
  return { step: (item) => invoke(change, [index++, item]) };
}

function interposed(separator: Value): Value {
  return transducer("interpose", (next) => {
    let started = false;
    return {
      step(result, [item = null]) {
        const separated = started ? invoke(next, [result, separator]) : result;
        started = true;
        return separated instanceof Reduced ? separated : invoke(next, [separated, item]);
      },
    };
  });
}

function* separated(separator: Value, collection: Value): Generator<Value> {
  let started = false;
  for (const item of itemsOf(collection)) {
    if (started) yield separator;
    started = true;
    yield item;
  }
}

function replace(replacements: Value, collection?: Value): Value {
  const step = (item: Value): Value => {
    const found = find(replacements, item);
    return found === undefined ? item : found;
  };
  if (collection === undefined) return stageTransducer("replace", () => ({ step }));
  return collection instanceof EdnVector
    ? new ArrayVector(toArray(collection).map(step))
    : stagedSeq(() => ({ step }), collection);
}

function map([change = null, ...collections]: readonly Value[]): Value {
  if (collections.length > 0) return lazily(mapped(change, collections));
  return transducer("map", (next) => ({ step: (result, items) => invoke(next, [result, invoke(change, items)]) }));
}

export const TRANSFORMING: Family = {
  map: variadic(1, map),
  pmap: variadic(2, map),
  mapv: variadic(2, ([change = null, ...collections]) => new ArrayVector([...mapped(change, collections)])),
  mapcat: variadic(1, ([change = null, ...collections]) => {
    if (collections.length > 0) return lazily(joined(mapped(change, collections)));
    return transducer("mapcat", (next) => catReducer(next, (items) => invoke(change, items)));
  }),
  cat: constant(transducer("cat", (next) => catReducer(next, ([collection = null]) => collection))),
  filter: withStage("filter", keeping(true)),
  remove: withStage("remove", keeping(false)),
  filterv: (test, collection) => new ArrayVector(toArray(collection).filter((item) => isTruthy(invoke(test, [item])))),
  keep: withStage("keep", (change) => ({ step: (item) => unlessNil(invoke(change, [item])) })),
  "map-indexed": withStage("map-indexed", indexed),
  "keep-indexed": withStage("keep-indexed", (change) => {
    const stage = indexed(change);
    return { step: (item) => unlessNil(stage.step(item) ?? null) };
  }),
  distinct: withPlainStage("distinct", () => {
    const seen = new MapBuilder<null>();
    return { step: (item) => (seen.set(item, null) ? item : undefined) };
  }),
  dedupe: withPlainStage("dedupe", () => {
    let previous: Value | undefined;
    return {
      step(item) {
        const repeats = previous !== undefined && equals(previous, item);
        previous = item;
        return repeats ? undefined : item;
      },
    };
  }),
  replace: optional(1, replace),
  interpose: optional(1, (separator, collection?: Value) =>
    collection === undefined ? interposed(separator) : lazily(separated(separator, collection)),
  ),
  interleave: variadic(0, (collections) => lazily(interleaved(collections))),
  flatten,
  "tree-seq": (isBranch, children, root) =>
    lazily(treeNodes(root, (node) => (isTruthy(invoke(isBranch, [node])) ? invoke(children, [node]) : undefined))),
};
