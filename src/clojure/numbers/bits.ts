// The functions that see an integer as its bits: bit-…, and unchecked-…, which wrap round.
import { withoutSpelling } from "../../edn/numbers.js";
import { Char, isNil, type Value } from "../../edn/values.js";
import { type Builtin, type Family, variadic } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import { ADD, MULTIPLY, SUBTRACT, toDouble } from "./arithmetic.js";
import { leftOver, over } from "./big-integers.js";
import { checkedCast, uncheckedCast } from "./casts.js";
import { floatOf, narrowed } from "./java-numbers.js";
import { foldLeft, withLongs } from "./operators.js";

type OnIntegers = (left: bigint, right: bigint) => bigint;

const wrapped = (integer: bigint) => BigInt.asIntN(64, integer);

function bitsOf(value: Value): bigint {
  const long = withoutSpelling(value);
  if (typeof long === "bigint") return long;
  throw wrongType(value, "a long", isNil(value) ? undefined : "IllegalArgumentException");
}

function bitwise(combine: OnIntegers): Builtin {
  return variadic(2, (args) => foldLeft(args, (left, right) => combine(bitsOf(left), bitsOf(right))));
}

/** Like Java, it looks only at the low six bits of the position. */
function atPosition(change: OnIntegers): Builtin {
  return (x, position) => wrapped(change(bitsOf(x), bitsOf(position) & 63n));
}

function onInts(combine: OnIntegers): (left: Value, right: Value) => Value {
  return (left, right) => narrowed(combine(checkedCast(left, 32), checkedCast(right, 32)), 32);
}

const addWrapping = withLongs(ADD, (a, b) => wrapped(a + b));
const subtractWrapping = withLongs(SUBTRACT, (a, b) => wrapped(a - b));
const multiplyWrapping = withLongs(MULTIPLY, (a, b) => wrapped(a * b));
const addInts = onInts((a, b) => a + b);
const multiplyInts = onInts((a, b) => a * b);

export const BITS: Family = {
  "bit-and": bitwise((a, b) => a & b),
  "bit-or": bitwise((a, b) => a | b),
  "bit-xor": bitwise((a, b) => a ^ b),
  "bit-and-not": bitwise((a, b) => a & ~b),
  "bit-not": (x) => ~bitsOf(x),
  "bit-shift-left": atPosition((x, n) => x << n),
  "bit-shift-right": atPosition((x, n) => x >> n),
  "unsigned-bit-shift-right": atPosition((x, n) => BigInt.asUintN(64, x) >> n),
  "bit-set": atPosition((x, n) => x | (1n << n)),
  "bit-clear": atPosition((x, n) => x & ~(1n << n)),
  "bit-flip": atPosition((x, n) => x ^ (1n << n)),
  "bit-test": (x, n) => ((bitsOf(x) >> (bitsOf(n) & 63n)) & 1n) === 1n,

  "unchecked-add": addWrapping,
  "unchecked-subtract": subtractWrapping,
  "unchecked-multiply": multiplyWrapping,
  "unchecked-inc": (x) => addWrapping(x, 1n),
  "unchecked-dec": (x) => subtractWrapping(x, 1n),
  "unchecked-negate": (x) => multiplyWrapping(x, -1n),
  "unchecked-add-int": addInts,
  "unchecked-subtract-int": onInts((a, b) => a - b),
  "unchecked-multiply-int": multiplyInts,
  "unchecked-divide-int": onInts(over),
  "unchecked-remainder-int": onInts(leftOver),
  "unchecked-inc-int": (x) => addInts(x, 1n),
  "unchecked-dec-int": (x) => addInts(x, -1n),
  "unchecked-negate-int": (x) => multiplyInts(x, -1n),
  "unchecked-long": (x) => uncheckedCast(x),
  "unchecked-int": (x) => narrowed(uncheckedCast(x, 32), 32),
  "unchecked-short": (x) => narrowed(uncheckedCast(x, 16), 16),
  "unchecked-byte": (x) => narrowed(uncheckedCast(x, 8), 8),
  "unchecked-char": (x) => Char.of(String.fromCharCode(Number(uncheckedCast(x, 16)))),
  "unchecked-double": toDouble,
  "unchecked-float": (x) => floatOf(toDouble(x)),
};
