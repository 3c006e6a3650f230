// Collections made in one go, which is quicker than one change after another.

import { charge } from "../../diagnostics/budget.js";
import { ArrayMap, ArraySet } from "../../edn/collections.js";
import { describeValue } from "../../edn/describe.js";
import { ValueMap } from "../../edn/value-map.js";
import type { Value } from "../../edn/values.js";
import { CLOSURE_COST } from "../runtime/costs.js";
import { illegalArgument } from "../runtime/exceptions.js";

/** What an entry of a JavaScript `Map` costs in time and memory. */
const STEPS_PER_KEY = 8;

/** A mutable map, in the order in which its keys came. */
export class MapBuilder<T> {
  readonly keys: Value[] = [];
  readonly values: T[] = [];
  private readonly positions = new ValueMap<number>();

  constructor() {
    charge(CLOSURE_COST);
  }

  get(key: Value): T | undefined {
    const position = this.positions.get(key);
    return position === undefined ? undefined : this.values[position];
  }

  /** Whether the key is new. */
  set(key: Value, value: T): boolean {
    const position = this.positions.get(key);
    if (position !== undefined) {
      this.values[position] = value;
      return false;
    }
    charge(STEPS_PER_KEY);
    this.positions.set(key, this.keys.length);
    this.keys.push(key);
    this.values.push(value);
    return true;
  }
}

export function mapOf(entries: Iterable<readonly [Value, Value]>): ArrayMap {
  const builder = new MapBuilder<Value>();
  for (const [key, value] of entries) builder.set(key, value);
  return new ArrayMap(builder.keys, builder.values);
}

export function setOf(items: Iterable<Value>): ArraySet {
  const builder = new MapBuilder<null>();
  for (const item of items) builder.set(item, null);
  return new ArraySet(builder.keys);
}

/** Keys and values in turn, as pairs. */
export function pairsOf(items: readonly Value[]): [Value, Value][] {
  if (items.length % 2 === 1)
    throw illegalArgument(`no value follows the last key, ${describeValue(items.at(-1) ?? null)}`);
  const pairs: [Value, Value][] = [];
  for (let index = 0; index < items.length; index += 2) pairs.push([items[index] ?? null, items[index + 1] ?? null]);
  return pairs;
}
