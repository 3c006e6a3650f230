// Running transducers, and pouring one collection into another.
import { charge } from "../../diagnostics/budget.js";
import { ArrayMap, ArrayVector } from "../../edn/collections.js";
import { EdnMap, EdnSet, EdnVector, isNil, isTruthy, type Value } from "../../edn/values.js";
import { MapBuilder, setOf } from "../data/build.js";
import { conj, sortedMapOf } from "../data/change.js";
import { isSeq } from "../data/kinds.js";
import { lazily } from "../data/lazy-seq.js";
import { Reduced, Reference, transduce } from "../data/reduce.js";
import { asSeq, itemsOf, toArray } from "../data/sequence.js";
import { EMPTY_VECTOR } from "../data/vector.js";
import { type Family, makeFn, optional, variadic } from "../runtime/builtin.js";
import { invoke } from "../runtime/invoke.js";
import { transducer } from "./stage.js";
import { inStep } from "./transforming.js";

const isPair = (item: Value): item is EdnVector => item instanceof EdnVector && item.size === 2;

/** An empty collection is filled in one go. */
function filled(target: Value, source: Value): EdnVector | EdnMap | EdnSet | undefined {
  if (target instanceof EdnVector && target.size === 0) return new ArrayVector(toArray(source));
  if (sortedMapOf(target) !== undefined) return undefined;
  if (target instanceof EdnSet && target.size === 0) return setOf(itemsOf(source));
  if (!(target instanceof EdnMap) || target.size > 0 || target.recordType !== undefined) return undefined;
  const builder = new MapBuilder<Value>();
  for (const item of itemsOf(source)) {
    if (isPair(item)) builder.set(item.nth(0) ?? null, item.nth(1) ?? null);
    else if (!isNil(item)) return undefined;
  }
  return new ArrayMap(builder.keys, builder.values);
}

export function into(target: Value, source: Value): Value {
  const whole = filled(target, source);
  if (whole !== undefined) {
    whole.meta = (target as typeof whole).meta;
    return whole;
  }
  let result = target;
  for (const item of itemsOf(source)) result = conj(result, item);
  return result;
}

/** A reducing function that gathers its items in an array. */
function collector(items: Value[]): Value {
  const collect = (result?: Value, item?: Value): Value => {
    charge(1);
    if (item !== undefined) items.push(item);
    return result ?? null;
  };
  return makeFn("conj", optional(0, collect));
}

function* transformed(transformation: Value, collections: readonly Value[]): Generator<Value> {
  const ready: Value[] = [];
  const step = invoke(transformation, [collector(ready)]);
  for (const row of inStep(collections)) {
    const result = invoke(step, [null, ...row]);
    yield* ready.splice(0);
    if (result instanceof Reduced) break;
  }
  invoke(step, [null]);
  yield* ready;
}

/** What `halt-when` ends with, on its way through the completing step. */
class Halt extends Reference {
  constructor(private readonly value: Value) {
    super();
  }

  deref(): Value {
    return this.value;
  }

  describe(): string {
    return "the result of halt-when";
  }
}

function haltWhen(test: Value, finish?: Value): Value {
  return transducer("halt-when", (next) => ({
    step(result, [item = null]) {
      if (!isTruthy(invoke(test, [item]))) return invoke(next, [result, item]);
      return new Reduced(new Halt(finish ? invoke(finish, [invoke(next, [result]), item]) : item));
    },
    complete: (result) => (result instanceof Halt ? result.deref() : invoke(next, [result])),
  }));
}

function completing(step: Value, complete?: Value): Value {
  const byArity = (args: readonly Value[]): Value => {
    if (args.length !== 1) return invoke(step, args);
    return complete === undefined ? (args[0] ?? null) : invoke(complete, args);
  };
  return makeFn("completing", variadic(0, byArity));
}

export const TRANSDUCING: Family = {
  into: optional(0, (target?: Value, second?: Value, source?: Value) => {
    if (target === undefined || second === undefined) return target === undefined ? EMPTY_VECTOR : target;
    if (source === undefined) return into(target, second);
    const add = optional(1, (result, item?: Value) => (item === undefined ? result : conj(result, item)));
    return transduce(second, makeFn("conj", add), target, source);
  }),
  transduce: optional(3, (transformation, step, third, collection?: Value) =>
    collection === undefined
      ? transduce(transformation, step, invoke(step, []), third)
      : transduce(transformation, step, third, collection),
  ),
  sequence: variadic(1, ([first = null, ...collections]) => {
    if (collections.length > 0) return lazily(transformed(first, collections));
    return isSeq(first) ? first : asSeq(first);
  }),
  eduction: variadic(1, (args) =>
    args
      .slice(0, -1)
      .reduce<Value>((source, stage) => lazily(transformed(stage, [source])), asSeq(args.at(-1) ?? null)),
  ),
  completing: optional(1, completing),
  "halt-when": optional(1, haltWhen),
};
