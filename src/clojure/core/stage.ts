// One definition of `map`, `take` and their kind serves as both a lazy sequence function and a transducer.
import type { Value } from "../../edn/values.js";
import { lazily } from "../data/lazy-seq.js";
import { ensureReduced, Reduced, unreduced } from "../data/reduce.js";
import type { Seq } from "../data/seq.js";
import { itemsOf } from "../data/sequence.js";
import { type Builtin, makeFn, optional, variadic } from "../runtime/builtin.js";
import { invoke } from "../runtime/invoke.js";

/** One run of a transformation, with its state. */
export interface Stage {
  /** What an item becomes, or undefined for nothing. */
  step(item: Value): Value | undefined;
  /** Whether it wants no more items. */
  done?(): boolean;
  /** What it still holds when the items end. */
  flush?(): Value | undefined;
}

function* staged(start: () => Stage, collection: Value): Generator<Value> {
  const stage = start();
  if (stage.done?.()) return;
  for (const item of itemsOf(collection)) {
    const result = stage.step(item);
    if (result !== undefined) yield result;
    if (stage.done?.()) return;
  }
  const held = stage.flush?.();
  if (held !== undefined) yield held;
}

export function stagedSeq(start: () => Stage, collection: Value): Seq {
  return lazily(staged(start, collection));
}

export interface Reducer {
  /** `items` has several only under `sequence` with several collections. */
  step(result: Value, items: readonly Value[]): Value;
  complete?(result: Value): Value;
}

/** A transducer. What its reducer leaves out is passed on to the next one. */
export function transducer(name: string, wrap: (next: Value) => Reducer): Value {
  return makeFn(name, (next) => {
    const reducer = wrap(next);
    const byArity = (args: readonly Value[]): Value => {
      if (args.length > 1) return reducer.step(args[0] ?? null, args.slice(1));
      return args.length === 1 && reducer.complete ? reducer.complete(args[0] ?? null) : invoke(next, args);
    };
    return makeFn(name, variadic(0, byArity));
  });
}

export function stageTransducer(name: string, start: () => Stage): Value {
  return transducer(name, (next) => {
    const stage = start();
    let stopped = false;
    return {
      step(result, [item = null]) {
        const output = stage.done?.() ? undefined : stage.step(item);
        const after = output === undefined ? result : invoke(next, [result, output]);
        stopped = after instanceof Reduced;
        return stage.done?.() ? ensureReduced(after) : after;
      },
      complete(result) {
        const held = stopped ? undefined : stage.flush?.();
        return invoke(next, [held === undefined ? result : unreduced(invoke(next, [result, held]))]);
      },
    };
  });
}

/** `(name argument collection)`, which without the collection is a transducer. */
export function withStage(name: string, start: (argument: Value) => Stage): Builtin {
  return optional(1, (argument, collection?: Value) =>
    collection === undefined
      ? stageTransducer(name, () => start(argument))
      : stagedSeq(() => start(argument), collection),
  );
}

/** The same, for a function with no other argument. */
export function withPlainStage(name: string, start: () => Stage): Builtin {
  return optional(0, (collection?: Value) =>
    collection === undefined ? stageTransducer(name, start) : stagedSeq(start, collection),
  );
}
