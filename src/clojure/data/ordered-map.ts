// A persistent map that keeps its keys in the order in which they came. Small ones stay `ArrayMap`s.

import { charge } from "../../diagnostics/budget.js";
import { ArrayMap, ArrayVector } from "../../edn/collections.js";
import { EdnMap, type EdnVector, type Value } from "../../edn/values.js";
import { OBJECT_COST } from "../runtime/costs.js";
import { KeyPositions } from "./key-positions.js";
import { DeferredEntry, MapEntry } from "./map-entry.js";
import { EMPTY_LIST, Seq } from "./seq.js";
import { vectorSet } from "./vector.js";

const LARGEST_ARRAY_MAP = 12;

/** The entries from a slot on. */
class SlotSeq extends Seq {
  constructor(
    private readonly slots: EdnVector,
    private readonly position: number,
  ) {
    super();
  }

  first(): Value | undefined {
    return this.slots.nth(this.position);
  }

  rest(): Seq {
    const next = nextFilled(this.slots, this.position + 1);
    return next < this.slots.size ? new SlotSeq(this.slots, next) : EMPTY_LIST;
  }
}

function nextFilled(slots: EdnVector, from: number): number {
  let position = from;
  for (; slots.nth(position) === null; position++) charge(0.25);
  return position;
}

export class OrderedMap extends EdnMap {
  private constructor(
    private readonly positions: KeyPositions,
    /** Entries, and nil where one was removed. A removed key stays in `positions` until the map is rebuilt. */
    private readonly slots: EdnVector,
    private readonly firstFilled: number,
    readonly size: number,
  ) {
    super();
  }

  static of(entries: readonly MapEntry[]): OrderedMap {
    const positions = entries.reduce((known, entry) => known.add(entry.key), KeyPositions.empty());
    return new OrderedMap(positions, new ArrayVector(entries), 0, entries.length);
  }

  get(key: Value): Value | undefined {
    return this.entryAt(this.positions.find(key))?.value;
  }

  override has(key: Value): boolean {
    return this.entryAt(this.positions.find(key)) !== undefined;
  }

  keys(): readonly Value[] {
    return this.filled().map((entry) => entry.key);
  }

  values(): readonly Value[] {
    return this.filled().map((entry) => entry.value);
  }

  toSeq(): Seq {
    return new SlotSeq(this.slots, this.firstFilled);
  }

  with(entry: MapEntry): OrderedMap {
    charge(OBJECT_COST);
    const { positions, slots, firstFilled, size } = this;
    const position = positions.find(entry.key);
    if (position !== undefined && slots.nth(position) !== null) {
      return new OrderedMap(positions, vectorSet(slots, position, entry), firstFilled, size);
    }
    const longer = vectorSet(slots, slots.size, entry);
    return new OrderedMap(positions.add(entry.key), longer, firstFilled, size + 1);
  }

  without(key: Value): OrderedMap {
    const position = this.positions.find(key);
    if (position === undefined || this.slots.nth(position) === null) return this;
    const slots = vectorSet(this.slots, position, null);
    const smaller = new OrderedMap(this.positions, slots, nextFilled(slots, this.firstFilled), this.size - 1);
    return smaller.size * 4 < slots.size ? OrderedMap.of(smaller.filled()) : smaller;
  }

  private entryAt(position: number | undefined): MapEntry | undefined {
    const slot = position === undefined ? undefined : this.slots.nth(position);
    return slot instanceof MapEntry ? slot : undefined;
  }

  private filled(): MapEntry[] {
    charge(this.size);
    return this.slots.toArray().filter((slot) => slot instanceof MapEntry);
  }
}

/** So that many changes to one large map convert it once. */
const converted = new WeakMap<EdnMap, OrderedMap>();

/** The values of a context's map stay unresolved. */
export function asOrdered(map: EdnMap): OrderedMap {
  if (map instanceof OrderedMap) return map;
  const known = converted.get(map);
  if (known !== undefined) return known;
  const entryOf = (key: Value, index: number): MapEntry =>
    map instanceof ArrayMap ? new MapEntry(key, map.valueList[index] ?? null) : new DeferredEntry(key, map);
  const ordered = OrderedMap.of(map.keys().map(entryOf));
  if (map.size > LARGEST_ARRAY_MAP) converted.set(map, ordered);
  return ordered;
}

export function orderedAssoc(map: EdnMap, key: Value, value: Value): EdnMap {
  if (!(map instanceof ArrayMap) || map.size >= LARGEST_ARRAY_MAP) return asOrdered(map).with(new MapEntry(key, value));
  charge(2 * OBJECT_COST);
  const position = map.indexOf(key);
  if (position >= 0) return new ArrayMap(map.keyList, map.valueList.with(position, value));
  return new ArrayMap(map.keyList.concat([key]), map.valueList.concat([value]));
}

/** `map` has `key`. */
export function orderedDissoc(map: EdnMap, key: Value): EdnMap {
  if (!(map instanceof ArrayMap) || map.size > LARGEST_ARRAY_MAP) return asOrdered(map).without(key);
  charge(2 * OBJECT_COST);
  const position = map.indexOf(key);
  return new ArrayMap(map.keyList.toSpliced(position, 1), map.valueList.toSpliced(position, 1));
}
