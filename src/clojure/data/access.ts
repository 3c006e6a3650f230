// Reading from a collection, without resolving or realising more than is asked for.
import { charge } from "../../diagnostics/budget.js";
import { userText } from "../../diagnostics/user-text.js";
import { ArrayList } from "../../edn/collections.js";
import { canonical } from "../../edn/equality.js";
import {
  Char,
  EdnMap,
  EdnSeq,
  EdnSet,
  EdnVector,
  isNil,
  Keyword,
  Missing,
  Opaque,
  Sym,
  Tagged,
  type Value,
} from "../../edn/values.js";
import { exception, type JavaException, wrongType } from "../runtime/exceptions.js";
import { readText } from "../text/text-budget.js";
import { IndexedSeq, type Seq } from "./seq.js";
import { asSeq, hasOwnSeq } from "./sequence.js";

/** An object that reads like the collection that it holds: a transient, an array, or a regex match. */
export abstract class CollectionHolder extends Opaque {
  abstract get contents(): Value;
}

/** Text that can change, which is read wherever a string is: a StringBuilder. */
export abstract class TextHolder extends CollectionHolder {
  abstract override get contents(): string;

  toSeq(): Seq {
    return asSeq(this.contents);
  }
}

/** The value at `key`, or undefined. */
export function find(collection: Value, key: Value): Value | undefined {
  if (collection instanceof EdnMap || collection instanceof EdnSet) return collection.get(key);
  if (collection instanceof CollectionHolder) return find(collection.contents, key);
  if (collection instanceof Tagged && key === Keyword.of("tag")) return new Sym(collection.tag);
  if (collection instanceof Tagged && key === Keyword.of("form")) return collection.form;
  const index = canonical(key);
  if (collection instanceof EdnVector) return typeof index === "bigint" ? collection.nth(Number(index)) : undefined;
  if (typeof collection !== "string" || (typeof index !== "bigint" && typeof index !== "number")) return undefined;
  const char = readText(collection)[Math.trunc(Number(index))];
  return char === undefined ? undefined : Char.of(char);
}

/** Clojure's `get`. With no fallback, any part of a missing value is that same missing value. */
export function lookUp(collection: Value, key: Value, fallback?: Value): Value {
  const found = find(collection, key);
  if (found !== undefined) return found;
  if (fallback !== undefined) return fallback;
  return collection instanceof Missing ? collection : null;
}

export function contains(collection: Value, key: Value): boolean {
  if (collection instanceof EdnMap) return collection.has(key);
  if (collection instanceof CollectionHolder) return contains(collection.contents, key);
  if (isNil(collection)) return false;
  const isIndexed = collection instanceof EdnVector || (typeof collection === "string" && typeof key === "bigint");
  if (isIndexed || collection instanceof EdnSet) return find(collection, key) !== undefined;
  throw wrongType(collection, "a map, a set or a vector for contains?", "IllegalArgumentException");
}

/** The sequence after `count` items. */
export function skip(collection: Value, count: number): Seq {
  let cell = asSeq(collection);
  for (let left = count; left > 0; left--) {
    if (cell instanceof IndexedSeq) return cell.skip(Math.ceil(left));
    if (cell.first() === undefined) break;
    charge(1);
    cell = cell.rest();
  }
  return cell;
}

export function outOfBounds(index: number): JavaException {
  return exception("IndexOutOfBoundsException", `there is no item at index ${userText(String(index))}`);
}

export function itemAt(collection: Value, index: number): Value | undefined {
  if (collection instanceof EdnVector) return collection.nth(index);
  if (collection instanceof ArrayList) return collection.items[index];
  if (collection instanceof CollectionHolder) return itemAt(collection.contents, index);
  if (collection instanceof EdnSeq || typeof collection === "string" || isNil(collection)) {
    return index < 0 ? undefined : skip(collection, index).first();
  }
  if (collection instanceof Opaque && hasOwnSeq(collection)) return itemAt(collection.toSeq(), index);
  throw wrongType(collection, "a vector, a sequence or a string", "UnsupportedOperationException");
}

export function count(collection: Value): number {
  if (collection instanceof EdnVector || collection instanceof EdnMap || collection instanceof EdnSet) {
    return collection.size;
  }
  if (typeof collection === "string") return collection.length;
  if (collection instanceof CollectionHolder) return count(collection.contents);
  if (!(isNil(collection) || collection instanceof EdnSeq || hasOwnSeq(collection))) {
    throw wrongType(collection, "a collection or a string", "UnsupportedOperationException");
  }
  let walked = 0;
  for (let cell = asSeq(collection); cell.first() !== undefined; cell = cell.rest()) {
    const size = cell.knownSize();
    if (size !== undefined) return walked + size;
    charge(1);
    walked++;
  }
  return walked;
}
