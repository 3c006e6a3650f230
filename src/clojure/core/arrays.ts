// Java's arrays of objects, which helpers mostly make to pass to a method.
import { charge } from "../../diagnostics/budget.js";
import { ArrayVector } from "../../edn/collections.js";
import { isNumber } from "../../edn/numbers.js";
import { Opaque, type Value } from "../../edn/values.js";
import { CollectionHolder, count, nth } from "../data/access.js";
import type { Seq } from "../data/seq.js";
import { arraySeq, hasOwnSeq, toArray } from "../data/sequence.js";
import { toIndex } from "../numbers/arithmetic.js";
import { type Family, optional } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";

class ObjectArray extends CollectionHolder {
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

const arrayOf = (collection: Value): Value => new ObjectArray([...toArray(collection)]);

function ofSize(size: number): Value {
  charge(Math.max(size, 0));
  return new ObjectArray(Array.from({ length: size }, () => null));
}

export const ARRAYS: Family = {
  "to-array": arrayOf,
  "into-array": optional(1, (first, collection?: Value) => arrayOf(collection === undefined ? first : collection)),
  "object-array": (sizeOrItems) => (isNumber(sizeOrItems) ? ofSize(toIndex(sizeOrItems)) : arrayOf(sizeOrItems)),
  aclone: (array) => arrayOf(asArray(array)),
  alength: (array) => BigInt(count(asArray(array))),
  aget: (array, index) => nth(asArray(array), index),
  aset: (array, index, value) => {
    if (!(array instanceof ObjectArray)) throw wrongType(array, "an array of objects", "IllegalArgumentException");
    nth(array, index);
    array.items[toIndex(index)] = value;
    return value;
  },
};
