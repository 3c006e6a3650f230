// The arrays that Java's methods take and give.
import { charge, chargeText } from "../../diagnostics/budget.js";
import { isNumber } from "../../edn/numbers.js";
import { EdnVector, type Value } from "../../edn/values.js";
import { CollectionHolder } from "../data/access.js";
import type { Seq } from "../data/seq.js";
import { asSeq, toArray } from "../data/sequence.js";
import { toInt, uncheckedCast } from "../numbers/casts.js";
import { narrowed } from "../numbers/java-numbers.js";
import type { Family } from "../runtime/builtin.js";
import { illegalArgument, wrongType } from "../runtime/exceptions.js";
import { notText } from "../text/arguments.js";
import { reserveText } from "../text/text-budget.js";

export class ReadOnlyArray extends CollectionHolder {
  constructor(private readonly items: Value) {
    super();
  }

  get contents(): Value {
    return this.items;
  }

  toSeq(): Seq {
    return asSeq(this.items);
  }

  describe(): string {
    return "an array";
  }
}

class ByteVector extends EdnVector {
  constructor(private readonly bytes: Uint8Array) {
    super();
  }

  get size(): number {
    return this.bytes.length;
  }

  nth(index: number): Value | undefined {
    const byte = this.bytes[index];
    return byte === undefined ? undefined : narrowed(BigInt(byte), 8);
  }

  toArray(): readonly Value[] {
    charge(this.size * 4);
    return Array.from(this.bytes, (byte) => narrowed(BigInt(byte), 8));
  }
}

export class ByteArray extends ReadOnlyArray {
  constructor(readonly bytes: Buffer) {
    super(new ByteVector(bytes));
  }
}

export function arrayItems(array: Value): readonly Value[] {
  if (!(array instanceof CollectionHolder)) throw wrongType(array, "an array");
  return toArray(array.contents);
}

function bytesOf(numbers: readonly Value[]): Buffer {
  return Buffer.from(numbers.map((number) => Number(uncheckedCast(number, 8))));
}

function zeroBytes(size: number): Buffer {
  if (size < 0) throw illegalArgument("the size of an array is negative");
  reserveText(size);
  return Buffer.alloc(size);
}

/** The bytes of an array, paid for being read once. */
export function asBytes(array: Value): Buffer {
  if (!(array instanceof CollectionHolder)) throw notText(array, "an array of bytes, such as (.getBytes text)");
  if (!(array instanceof ByteArray)) return bytesOf(arrayItems(array));
  chargeText(array.bytes.length);
  return array.bytes;
}

export const BYTE_ARRAYS: Family = {
  "byte-array": (given) => new ByteArray(isNumber(given) ? zeroBytes(toInt(given)) : bytesOf(toArray(given))),
  bytes: (value) => {
    if (value !== null && !(value instanceof ByteArray)) throw notText(value, "an array of bytes");
    return value;
  },
  "bytes?": (value) => value instanceof ByteArray,
};
