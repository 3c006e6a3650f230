// The collections that the reader makes. They never change, and nobody may change an array that they were given.
import { equals } from "./equality.js";
import { ValueMap } from "./value-map.js";
import { EdnMap, EdnSeq, EdnSet, EdnVector, Keyword, type Value } from "./values.js";

/** Up to this many keys, a scan is quicker than building an index. */
const SCAN_LIMIT = 12;

export class ArrayList extends EdnSeq {
  constructor(readonly items: readonly Value[]) {
    super();
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.items[Symbol.iterator]();
  }

  override toArray(): readonly Value[] {
    return this.items;
  }
}

export class ArrayVector extends EdnVector {
  constructor(readonly items: readonly Value[]) {
    super();
  }

  get size(): number {
    return this.items.length;
  }

  nth(index: number): Value | undefined {
    return this.items[index];
  }

  toArray(): readonly Value[] {
    return this.items;
  }
}

export class ArrayMap extends EdnMap {
  private index: ValueMap<number> | undefined = undefined;

  /** The keys must be distinct; `fromEntries` takes any. */
  constructor(
    readonly keyList: readonly Value[],
    readonly valueList: readonly Value[],
  ) {
    super();
  }

  /** A repeated key keeps its first position and its last value. */
  static fromEntries(entries: Iterable<readonly [Value, Value]>): ArrayMap {
    const positions = new ValueMap<number>();
    const keys: Value[] = [];
    const values: Value[] = [];
    for (const [key, value] of entries) {
      const position = positions.get(key) ?? keys.push(key) - 1;
      positions.set(key, position);
      values[position] = value;
    }
    return new ArrayMap(keys, values);
  }

  get size(): number {
    return this.keyList.length;
  }

  /** The first position of `key`, or -1. */
  indexOf(key: Value): number {
    const keys = this.keyList;
    if (keys.length <= SCAN_LIMIT) {
      return key instanceof Keyword ? keys.indexOf(key) : keys.findIndex((other) => equals(other, key));
    }
    this.index ??= indexKeys(keys);
    return this.index.get(key) ?? -1;
  }

  get(key: Value): Value | undefined {
    const position = this.indexOf(key);
    return position < 0 ? undefined : this.valueList[position];
  }

  keys(): readonly Value[] {
    return this.keyList;
  }

  values(): readonly Value[] {
    return this.valueList;
  }

  /** The position of the first key that repeats an earlier one, or -1: for a reader to check what it built. */
  firstDuplicate(): number {
    const keys = this.keyList;
    for (let position = 1; position < keys.length; position++) {
      const first = this.indexOf(keys[position] ?? null);
      if (first >= 0 && first !== position) return position;
    }
    return -1;
  }
}

function indexKeys(keys: readonly Value[]): ValueMap<number> {
  const index = new ValueMap<number>();
  for (let position = keys.length - 1; position >= 0; position--) index.set(keys[position] ?? null, position);
  return index;
}

export class ArraySet extends EdnSet {
  readonly members: ArrayMap;

  /** The items must be distinct. */
  constructor(items: readonly Value[]) {
    super();
    this.members = new ArrayMap(items, items);
  }

  get size(): number {
    return this.members.size;
  }

  get(item: Value): Value | undefined {
    return this.members.get(item);
  }

  toArray(): readonly Value[] {
    return this.members.keyList;
  }
}

export const EMPTY_MAP = new ArrayMap([], []);
