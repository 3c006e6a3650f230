import { charge } from "../../diagnostics/budget.js";
import { failure } from "../../diagnostics/problem.js";
import { typeName } from "../../edn/describe.js";
import { BigDecimal, BigInteger, LONG_MAX, LONG_MIN, Ratio, Spelled } from "../../edn/numbers.js";
import { millisOf, uuidBitsOf } from "../../edn/tagged-identity.js";
import { Char, Collection, EdnMap, EdnSet, Keyword, Missing, Sym, Tagged, type Value } from "../../edn/values.js";
import { itemsOf } from "../data/sequence.js";
import { digitsOf, magnitude } from "../numbers/big-integers.js";
import { bitsOfDouble } from "../numbers/doubles.js";
import { NarrowInteger, narrowed } from "../numbers/java-numbers.js";

const GOLDEN_RATIO = 0x9e3779b9;
const HEX_DIGITS_PER_WORD = 8;

function hashOfText(text: string): number {
  charge(text.length / 16);
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

function hashOfLong(long: bigint): number {
  return Number(BigInt.asIntN(32, long ^ (long >> 32n)));
}

function hashOfBigInteger(integer: bigint): number {
  const digits = digitsOf(magnitude(integer), 16);
  let hash = 0;
  for (let end = digits.length % HEX_DIGITS_PER_WORD; end <= digits.length; end += HEX_DIGITS_PER_WORD) {
    const word = digits.slice(Math.max(0, end - HEX_DIGITS_PER_WORD), end);
    hash = (Math.imul(hash, 31) + Number.parseInt(`0${word}`, 16)) | 0;
  }
  return integer < 0n ? -hash | 0 : hash;
}

/** The hash of a symbol or a keyword, from that of its name alone. */
export function hashOfNamed(named: Keyword | Sym, ofName: number): number {
  const ofSymbol = ofName ^ (hashOfText(named.namespace ?? "") + GOLDEN_RATIO + (ofName << 6) + (ofName >> 2));
  return named instanceof Keyword ? (ofSymbol + GOLDEN_RATIO) | 0 : ofSymbol;
}

function hashOfCollection(collection: Collection & Value): number {
  let hash = 0;
  if (collection instanceof EdnMap) {
    collection.assertFinite();
    charge(collection.size);
    for (const [key, value] of collection.entries()) hash = (hash + (hashCode(key) ^ hashCode(value))) | 0;
  } else if (collection instanceof EdnSet) {
    for (const item of itemsOf(collection)) hash = (hash + hashCode(item)) | 0;
  } else {
    hash = 1;
    for (const item of itemsOf(collection)) hash = (Math.imul(hash, 31) + hashCode(item)) | 0;
  }
  return hash;
}

function hashOfTagged(value: Tagged): number | undefined {
  const bits = millisOf(value) ?? uuidBitsOf(value);
  if (bits === undefined) return undefined;
  return hashOfLong(value.tag === "uuid" ? bits ^ (bits >> 64n) : bits);
}

function hashOfNumber(value: Value): number | undefined {
  if (typeof value === "bigint") return hashOfLong(value);
  if (typeof value === "number") return hashOfLong(bitsOfDouble(value));
  if (value instanceof NarrowInteger) return Number(value.spelling);
  if (value instanceof Spelled) return hashOfNumber(value.number);
  if (value instanceof Ratio) return hashOfBigInteger(value.numerator) ^ hashOfBigInteger(value.denominator);
  if (value instanceof BigDecimal) return (Math.imul(hashOfBigInteger(value.unscaled), 31) + value.scale) | 0;
  if (!(value instanceof BigInteger)) return undefined;
  const { integer } = value;
  return integer >= LONG_MIN && integer <= LONG_MAX ? hashOfLong(integer) : hashOfBigInteger(integer);
}

/** Java's `hashCode`, for the values whose hash is the same in every run of the JVM. */
export function hashCode(value: Value): number {
  if (value === null) return 0;
  if (typeof value === "string") return hashOfText(value);
  if (typeof value === "boolean") return value ? 1231 : 1237;
  if (value instanceof Missing) throw failure(value.toProblem());
  if (value instanceof Char) return value.char.charCodeAt(0);
  if (value instanceof Keyword || value instanceof Sym) return hashOfNamed(value, hashOfText(value.name));
  if (value instanceof Collection) return hashOfCollection(value);
  const hash = value instanceof Tagged ? hashOfTagged(value) : hashOfNumber(value);
  if (hash !== undefined) return hash;
  const help = ["hash its text: (hash (str value))"];
  throw failure({ code: "unsupported", message: `the hash of ${typeName(value)} is not supported`, help });
}

/** As the `int` that the method gives. */
export function boxedHashCode(value: Value): Value {
  return narrowed(BigInt(hashCode(value)), 32);
}
