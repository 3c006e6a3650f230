// Long, Integer, Double, Boolean and their kin, and Math.
import { isNumber } from "../../edn/numbers.js";
import type { Value } from "../../edn/values.js";
import { compare } from "../data/compare.js";
import { absolute, compareNumbers, toDouble } from "../numbers/arithmetic.js";
import { checkedCast, toInt, uncheckedCast } from "../numbers/casts.js";
import { bitsOfDouble } from "../numbers/doubles.js";
import { floatOf, NarrowInteger, narrowed } from "../numbers/java-numbers.js";
import { MATH } from "../numbers/math.js";
import { notANumber, parseDouble, parseFixedWidth, parseInteger } from "../numbers/parse.js";
import { isDoubleValue, isLongValue } from "../numbers/predicates.js";
import { toNumeric } from "../numbers/tower.js";
import { constant, type Family, optional } from "../runtime/builtin.js";
import type { JavaClass } from "../runtime/java-class.js";
import { asString, textOf } from "../text/arguments.js";
import { boxedHashCode } from "./hash-code.js";
import { asBoolean, instances } from "./objects.js";

/** Java writes in decimal if the radix is out of range. */
export function radixOf(given: Value | undefined): number {
  const radix = toInt(given ?? 10n);
  return radix >= 2 && radix <= 36 ? radix : 10;
}

function integerClass(name: string, parserName: string, bits: number): JavaClass {
  const parsed = (text: Value, integer: bigint | undefined) => {
    if (integer === undefined) throw notANumber(text, `an integer of ${bits} bits`);
    return narrowed(integer, bits);
  };
  const parse = (text: Value, radix?: Value) =>
    parsed(text, text === null ? undefined : parseFixedWidth(asString(text), toInt(radix ?? 10n), bits));
  const box = (value: Value, radix?: Value) =>
    isNumber(value) ? narrowed(checkedCast(value, bits), bits) : parse(value, radix);
  const unsigned = (value: Value) => BigInt.asUintN(bits, checkedCast(value, bits));
  const binary = (value: Value) => (unsigned(value) === 0n ? "" : unsigned(value).toString(2));
  const statics: Family = {
    MAX_VALUE: constant(2n ** BigInt(bits - 1) - 1n),
    MIN_VALUE: constant(narrowed(2n ** BigInt(bits - 1), bits)),
    SIZE: constant(BigInt(bits)),
    BYTES: constant(BigInt(bits / 8)),
    [`parse${parserName}`]: optional(1, parse),
    [`parseUnsigned${parserName}`]: optional(1, (text, radix?: Value) => {
      const integer = parseInteger(asString(text), toInt(radix ?? 10n));
      return parsed(text, integer !== undefined && BigInt.asUintN(bits, integer) === integer ? integer : undefined);
    }),
    valueOf: optional(1, box),
    decode: (text) => {
      const [, sign = "", prefix, digits = ""] = /^([-+]?)(0x|#|0(?=.))?(\w*)$/i.exec(asString(text)) ?? [];
      return parsed(text, parseFixedWidth(sign + digits, prefix === undefined ? 10 : prefix === "0" ? 8 : 16, bits));
    },
    toString: optional(1, (value, radix?: Value) => checkedCast(value, bits).toString(radixOf(radix))),
    toUnsignedString: optional(1, (value, radix?: Value) => unsigned(value).toString(radixOf(radix))),
    toUnsignedInt: unsigned,
    toUnsignedLong: unsigned,
    toHexString: (value) => unsigned(value).toString(16),
    toOctalString: (value) => unsigned(value).toString(8),
    toBinaryString: (value) => unsigned(value).toString(2),
    bitCount: (value) => BigInt(binary(value).replaceAll("0", "").length),
    numberOfLeadingZeros: (value) => BigInt(bits - binary(value).length),
    numberOfTrailingZeros: (value) => BigInt(bits - 1 - binary(value).padStart(bits, "0").lastIndexOf("1")),
    highestOneBit: (value) => narrowed((1n << BigInt(binary(value).length)) >> 1n, bits),
    lowestOneBit: (value) => narrowed(unsigned(value) & -unsigned(value), bits),
    signum: (value) => BigInt(compareNumbers(checkedCast(value, bits), 0n)),
    compare: (left, right) => BigInt(compareNumbers(checkedCast(left, bits), checkedCast(right, bits))),
    sum: (left, right) => narrowed(checkedCast(left, bits) + checkedCast(right, bits), bits),
    max: (left, right) => box(compareNumbers(left, right) > 0 ? left : right),
    min: (left, right) => box(compareNumbers(left, right) < 0 ? left : right),
  };
  const isInstance = (value: Value) =>
    value instanceof NarrowInteger ? value.bits === bits : bits === 64 && isLongValue(value);
  return { name, statics, construct: (value) => box(value), isInstance };
}

/** Unlike `<`, it puts -0.0 before 0.0, and NaN last. */
function compareDoubles(left: number, right: number): bigint {
  const rank = (double: number) => (Number.isNaN(double) ? 2n ** 63n : bitsOfDouble(double));
  return BigInt(compareNumbers(left, right) || compareNumbers(rank(left), rank(right)));
}

function floatingClass(
  name: string,
  narrow: (double: number) => Value,
  bounds: [least: number, most: number],
): JavaClass {
  const parse = (text: Value) => {
    const double = parseDouble(asString(text));
    if (double === undefined) throw notANumber(text, "a number");
    return narrow(double);
  };
  const box = (value: Value) => (isNumber(value) ? narrow(toDouble(value)) : parse(value));
  const statics: Family = {
    MIN_VALUE: constant(narrow(bounds[0])),
    MAX_VALUE: constant(narrow(bounds[1])),
    POSITIVE_INFINITY: constant(Number.POSITIVE_INFINITY),
    NEGATIVE_INFINITY: constant(Number.NEGATIVE_INFINITY),
    NaN: constant(Number.NaN),
    [`parse${name}`]: parse,
    valueOf: box,
    toString: (value: Value) => textOf(narrow(toDouble(value))),
    isNaN: (value) => Number.isNaN(toDouble(value)),
    isFinite: (value) => Number.isFinite(toDouble(value)),
    isInfinite: (value) => Math.abs(toDouble(value)) === Number.POSITIVE_INFINITY,
    max: (left, right) => narrow(Math.max(toDouble(left), toDouble(right))),
    min: (left, right) => narrow(Math.min(toDouble(left), toDouble(right))),
    compare: (left, right) => compareDoubles(toDouble(left), toDouble(right)),
  };
  return { name: `java.lang.${name}`, statics, construct: box };
}

function numberClass(): JavaClass {
  return {
    name: "java.lang.Number",
    ...instances(isNumber, {
      longValue: (number) => uncheckedCast(number),
      intValue: (number) => narrowed(uncheckedCast(number, 32), 32),
      shortValue: (number) => narrowed(uncheckedCast(number, 16), 16),
      byteValue: (number) => narrowed(uncheckedCast(number, 8), 8),
      doubleValue: toDouble,
      floatValue: (number) => floatOf(toDouble(number)),
      isNaN: (number) => Number.isNaN(toDouble(number)),
      isInfinite: (number) => Math.abs(toDouble(number)) === Number.POSITIVE_INFINITY,
      hashCode: boxedHashCode,
    }),
  };
}

function parseBoolean(value: Value): boolean {
  return value !== null && /^true$/i.test(asString(value));
}

const boxBoolean = (value: Value) => (typeof value === "boolean" ? value : parseBoolean(value));

function booleanClass(): JavaClass {
  return {
    name: "java.lang.Boolean",
    construct: boxBoolean,
    statics: {
      TRUE: constant(true),
      FALSE: constant(false),
      parseBoolean,
      valueOf: boxBoolean,
      toString: (value: Value) => String(asBoolean(value)),
      compare: (left, right) => BigInt(compare(asBoolean(left), asBoolean(right))),
    },
    ...instances((value) => typeof value === "boolean", {
      booleanValue: (value) => value,
      hashCode: boxedHashCode,
    }),
  };
}

function extreme(sign: number, ofDoubles: (left: number, right: number) => number) {
  return (left: Value, right: Value): Value => {
    if (!isLongValue(left) || !isLongValue(right)) return ofDoubles(toDouble(left), toDouble(right));
    return toNumeric(compareNumbers(left, right) === sign ? left : right);
  };
}

/** clojure.math is Java's Math under other names. */
function mathStatics(): Family {
  const javaName = (name: string) =>
    name === "IEEE-remainder" ? "IEEEremainder" : name.replace(/-(.)/g, (_, first: string) => first.toUpperCase());
  return {
    ...Object.fromEntries(Object.entries(MATH).map(([name, member]) => [javaName(name), member])),
    abs: absolute,
    max: extreme(1, Math.max),
    min: extreme(-1, Math.min),
    toIntExact: (value) => narrowed(checkedCast(value, 32), 32),
  };
}

export function boxClasses(): JavaClass[] {
  const math = mathStatics();
  return [
    integerClass("java.lang.Long", "Long", 64),
    integerClass("java.lang.Integer", "Int", 32),
    integerClass("java.lang.Short", "Short", 16),
    integerClass("java.lang.Byte", "Byte", 8),
    { ...floatingClass("Double", (double) => double, [Number.MIN_VALUE, Number.MAX_VALUE]), isInstance: isDoubleValue },
    floatingClass("Float", floatOf, [2 ** -149, 2 ** 128 - 2 ** 104]),
    numberClass(),
    booleanClass(),
    { name: "java.lang.Math", statics: math },
    { name: "java.lang.StrictMath", statics: math },
  ];
}
