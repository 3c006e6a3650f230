// Any collection as a sequence. Walking one is charged by the item.

import { charge } from "../../diagnostics/budget.js";
import { ArrayList, ArrayMap, ArrayVector } from "../../edn/collections.js";
import { Char, EdnMap, EdnSeq, EdnSet, EdnVector, isNil, Opaque, type Value } from "../../edn/values.js";
import { OBJECT_COST } from "../runtime/costs.js";
import { wrongType } from "../runtime/exceptions.js";
import { readText } from "../text/text-budget.js";
import { DeferredEntry, MapEntry } from "./map-entry.js";
import { EMPTY_LIST, type Indexed, IndexedSeq, Seq } from "./seq.js";

/** A collection, or an object such as a Java array, that makes its own sequence. */
export interface Seqable {
  toSeq(): Seq;
}

export function hasOwnSeq(value: Value): value is Value & Seqable {
  return (value instanceof EdnMap || value instanceof EdnSet || value instanceof Opaque) && "toSeq" in value;
}

export function indexedSeq(source: Indexed, ofList = false): Seq {
  return source.size === 0 ? EMPTY_LIST : new IndexedSeq(source, 0, ofList);
}

/** Nobody may change `items` afterwards. */
export function arraySeq(items: readonly Value[]): Seq {
  charge(OBJECT_COST);
  return indexedSeq(new ArrayVector(items));
}

function characters(text: string): Indexed {
  return { size: text.length, nth: (index) => (index < text.length ? Char.of(text.charAt(index)) : undefined) };
}

function entries(map: EdnMap): Indexed {
  const keys = map.keys();
  const values = map instanceof ArrayMap ? map.valueList : undefined;
  const nth = (index: number): Value | undefined => {
    const key = keys[index];
    if (key === undefined) return undefined;
    return values === undefined ? new DeferredEntry(key, map) : new MapEntry(key, values[index] ?? null);
  };
  return { size: keys.length, nth };
}

/** Realises nothing. Nil gives the empty list. */
export function asSeq(value: Value): Seq {
  if (value instanceof Seq) return value;
  if (value instanceof EdnVector) return indexedSeq(value);
  if (isNil(value)) return EMPTY_LIST;
  if (typeof value === "string") return indexedSeq(characters(readText(value)));
  if (value instanceof EdnSeq) return indexedSeq(new ArrayVector(value.toArray()), value instanceof ArrayList);
  if (hasOwnSeq(value)) return value.toSeq();
  if (value instanceof EdnMap) return indexedSeq(entries(value));
  if (value instanceof EdnSet) return arraySeq(value.toArray());
  throw wrongType(value, "a collection", "IllegalArgumentException");
}

/** Clojure's `seq`: nil if there are no items. */
export function seq(value: Value): Seq | null {
  const cell = asSeq(value);
  return cell.first() === undefined ? null : cell;
}

/** The items of anything that `seq` takes, for `for…of`. It may be endless: the budget stops it. */
export function itemsOf(value: Value): IterableIterator<Value> {
  return asSeq(value)[Symbol.iterator]();
}

export function toArray(value: Value): readonly Value[] {
  if (value instanceof ArrayVector || value instanceof ArrayList) {
    charge(value.items.length);
    return value.items;
  }
  return asSeq(value).toArray();
}
