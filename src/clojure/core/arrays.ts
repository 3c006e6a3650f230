// Java's arrays, which helpers mostly make to pass to a method.
import { charge } from "../../diagnostics/budget.js";
import { ArrayVector } from "../../edn/collections.js";
import { isNumber } from "../../edn/numbers.js";
import { Char, Collection, Opaque, type Value } from "../../edn/values.js";
import { CollectionHolder, count } from "../data/access.js";
import { nth } from "../data/nth.js";
import type { Seq } from "../data/seq.js";
import { arraySeq, hasOwnSeq, itemsOf, toArray } from "../data/sequence.js";
import { toDouble, toIndex } from "../numbers/arithmetic.js";
import { checkedCast } from "../numbers/casts.js";
import { type Builtin, type Family, optional } from "../runtime/builtin.js";
import { exception, wrongType } from "../runtime/exceptions.js";

class JavaArray extends CollectionHolder {
  constructor(readonly items: Value[]) {
    super();
  }

  get contents(): Value {
    return new ArrayVector(this.items);
  }

  toSeq(): Seq {
    return arraySeq(this.items);
  }

  describe(): string {
    return "an array";
  }
}

/** Any kind of array can be read, such as the bytes of a string. */
function asArray(value: Value): Value {
  if (value instanceof Opaque && hasOwnSeq(value)) return value;
  throw wrongType(value, "an array", "IllegalArgumentException");
}

const arrayOf = (collection: Value): Value => new JavaArray([...toArray(collection)]);

/** `(int-array size)`, `(int-array items)`, or `(int-array size item-or-items)`. */
function typedArray(zero: Value, convert: (item: Value) => Value): Builtin {
  return optional(1, (first, initial?: Value) => {
    if (!isNumber(first)) return new JavaArray(toArray(first).map(convert));
    const size = toIndex(first);
    if (size < 0) throw exception("RuntimeException", "the size of an array is negative");
    charge(size);
    const items = initial instanceof Collection || typeof initial === "string" ? itemsOf(initial) : undefined;
    const filler = items === undefined ? (initial ?? zero) : zero;
    return new JavaArray(Array.from({ length: size }, () => convert(items?.next().value ?? filler)));
  });
}

const asIs = (item: Value): Value => item;
const asInteger = (item: Value): Value => checkedCast(item);

export const ARRAYS: Family = {
  "to-array": arrayOf,
  "into-array": optional(1, (first, collection?: Value) => arrayOf(collection === undefined ? first : collection)),
  "object-array": typedArray(null, asIs),
  "int-array": typedArray(0n, asInteger),
  "long-array": typedArray(0n, asInteger),
  "double-array": typedArray(0, toDouble),
  "boolean-array": typedArray(false, asIs),
  "char-array": typedArray(Char.of("\0"), asIs),
  aclone: (array) => arrayOf(asArray(array)),
  alength: (array) => BigInt(count(asArray(array))),
  aget: (array, index) => nth(asArray(array), index),
  aset: (array, index, value) => {
    if (!(array instanceof JavaArray))
      throw wrongType(array, "an array that can be changed", "IllegalArgumentException");
    nth(array, index);
    array.items[toIndex(index)] = value;
    return value;
  },
};
