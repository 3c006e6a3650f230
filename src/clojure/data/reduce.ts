import { Opaque, type Value } from "../../edn/values.js";
import { invoke } from "../runtime/invoke.js";
import { itemsOf } from "./sequence.js";

/** What `deref` can read. */
export abstract class Reference extends Opaque {
  abstract deref(): Value;
}

/** Ends a reduction early. */
export class Reduced extends Reference {
  constructor(readonly value: Value) {
    super();
  }

  deref(): Value {
    return this.value;
  }

  describe(): string {
    return "a reduced value";
  }
}

export function unreduced(value: Value): Value {
  return value instanceof Reduced ? value.value : value;
}

export function ensureReduced(value: Value): Reduced {
  return value instanceof Reduced ? value : new Reduced(value);
}

export function reduceItems(step: Value, initial: Value, items: Iterable<Value>): Value {
  let result = initial;
  for (const item of items) {
    result = invoke(step, [result, item]);
    if (result instanceof Reduced) return result.value;
  }
  return result;
}

export function transduce(transducer: Value, reducer: Value, initial: Value, collection: Value): Value {
  const step = invoke(transducer, [reducer]);
  return invoke(step, [reduceItems(step, initial, itemsOf(collection))]);
}
