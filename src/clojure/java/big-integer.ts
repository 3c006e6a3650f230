// java.math.BigInteger
import { BigInteger, Spelled } from "../../edn/numbers.js";
import type { Value } from "../../edn/values.js";
import { CollectionHolder } from "../data/access.js";
import { checkedLong } from "../numbers/arithmetic.js";
import {
  chargeBits,
  commonDivisor,
  digitsOf,
  leftOver,
  magnitude,
  orderOf,
  over,
  times,
} from "../numbers/big-integers.js";
import { checkedCast, toInt } from "../numbers/casts.js";
import { toBigInteger } from "../numbers/coercions.js";
import { javaBigInteger } from "../numbers/java-numbers.js";
import { constant, optional } from "../runtime/builtin.js";
import { exception } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";
import { asString } from "../text/arguments.js";
import { asBytes, ByteArray } from "./arrays.js";
import { radixOf } from "./boxes.js";
import { instances, overloaded } from "./objects.js";

function bitLength(integer: bigint): number {
  const size = integer < 0n ? ~integer : integer;
  return size === 0n ? 0 : digitsOf(size, 2).length;
}

function unsignedOf(bytes: Buffer): bigint {
  chargeBits(bytes.length * 8);
  return BigInt(`0x0${bytes.toString("hex")}`);
}

function construct(first: Value, second?: Value): bigint {
  if (second instanceof CollectionHolder) return checkedCast(first) * unsignedOf(asBytes(second));
  if (!(first instanceof CollectionHolder)) return toBigInteger(asString(first), toInt(second ?? 10n));
  const bytes = asBytes(first);
  return BigInt.asIntN(bytes.length * 8, unsignedOf(bytes));
}

function toByteArray(integer: bigint): ByteArray {
  const length = (bitLength(integer) >> 3) + 1;
  return new ByteArray(Buffer.from(digitsOf(BigInt.asUintN(length * 8, integer), 16).padStart(length * 2, "0"), "hex"));
}

export function power(base: bigint, exponent: number): bigint {
  if (exponent < 0) throw exception("ArithmeticException", "Negative exponent");
  if (magnitude(base) > 1n) chargeBits(bitLength(base) * exponent);
  return base ** BigInt(exponent);
}

function shift(integer: bigint, places: number): bigint {
  if (places > 0) chargeBits(places);
  return integer << BigInt(places);
}

function mod(integer: bigint, modulus: bigint): bigint {
  if (modulus <= 0n) throw exception("ArithmeticException", "BigInteger: modulus not positive");
  return leftOver(leftOver(integer, modulus) + modulus, modulus);
}

function modPow(base: bigint, exponent: bigint, modulus: bigint): bigint {
  if (exponent < 0n) throw exception("ArithmeticException", "Negative exponent");
  let result = 1n;
  for (const bit of digitsOf(exponent, 2)) result = mod(times(times(result, result), bit === "1" ? base : 1n), modulus);
  return result;
}

function unary(compute: (integer: bigint) => bigint) {
  return (target: Value) => javaBigInteger(compute(toBigInteger(target)));
}

function binary(compute: (left: bigint, right: bigint) => bigint) {
  return (target: Value, other: Value) => javaBigInteger(compute(toBigInteger(target), toBigInteger(other)));
}

const isJavaBigInteger = (value: Value): value is Spelled =>
  value instanceof Spelled && value.number instanceof BigInteger;

export function bigIntegerClasses(): readonly JavaClass[] {
  return [
    {
      name: "java.math.BigInteger",
      construct: optional(1, (first, second?: Value) => javaBigInteger(construct(first, second))),
      statics: {
        ZERO: constant(javaBigInteger(0n)),
        ONE: constant(javaBigInteger(1n)),
        TWO: constant(javaBigInteger(2n)),
        TEN: constant(javaBigInteger(10n)),
        valueOf: (long: Value) => javaBigInteger(checkedCast(long)),
      },
      ...instances(isJavaBigInteger, {
        add: binary((a, b) => a + b),
        subtract: binary((a, b) => a - b),
        multiply: binary(times),
        divide: binary(over),
        remainder: binary(leftOver),
        mod: binary(mod),
        gcd: binary(commonDivisor),
        max: binary((a, b) => (orderOf(a, b) > 0 ? a : b)),
        min: binary((a, b) => (orderOf(a, b) < 0 ? a : b)),
        and: binary((a, b) => a & b),
        or: binary((a, b) => a | b),
        xor: binary((a, b) => a ^ b),
        pow: binary((a, b) => power(a, toInt(b))),
        shiftLeft: binary((a, b) => shift(a, toInt(b))),
        shiftRight: binary((a, b) => shift(a, -toInt(b))),
        not: unary((a) => ~a),
        negate: unary((a) => -a),
        abs: unary(magnitude),
        modPow: (a, b, modulus) => javaBigInteger(modPow(toBigInteger(a), toBigInteger(b), toBigInteger(modulus))),
        signum: (a) => BigInt(orderOf(toBigInteger(a), 0n)),
        bitLength: (a) => BigInt(bitLength(toBigInteger(a))),
        testBit: (a, position) => (shift(toBigInteger(a), -toInt(position)) & 1n) === 1n,
        longValueExact: (a) => checkedLong(toBigInteger(a)),
        intValueExact: (a) => checkedCast(checkedLong(toBigInteger(a)), 32),
        toByteArray: (a) => toByteArray(toBigInteger(a)),
        toString: overloaded(1, (a: Spelled, radix?: Value) => digitsOf(toBigInteger(a), radixOf(radix))),
      }),
    },
    {
      name: "clojure.lang.BigInt",
      ...instances((value) => value instanceof BigInteger, { toBigInteger: unary((a) => a) }),
    },
  ];
}
