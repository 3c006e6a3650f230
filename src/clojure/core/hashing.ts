// Clojure's own `hash`, bit for bit: a port or a shard that is derived from it must not move.

import { charge } from "../../diagnostics/budget.js";
import { failure } from "../../diagnostics/problem.js";
import { canonical } from "../../edn/equality.js";
import { BigDecimal, BigInteger, LONG_MAX, LONG_MIN } from "../../edn/numbers.js";
import { EdnMap, EdnSet, isSequential, Keyword, Missing, Sym, type Value } from "../../edn/values.js";
import { itemsOf } from "../data/sequence.js";
import { hashCode, hashOfNamed } from "../java/hash-code.js";
import { toIndex } from "../numbers/arithmetic.js";
import { stripZeros } from "../numbers/decimals.js";
import { narrowed } from "../numbers/java-numbers.js";
import type { Family } from "../runtime/builtin.js";

const rotate = (bits: number, by: number): number => (bits << by) | (bits >>> (32 - by));

// The three steps of MurmurHash3.
const scramble = (word: number): number => Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
const absorb = (state: number, word: number): number =>
  (Math.imul(rotate(state ^ scramble(word), 13), 5) + 0xe6546b64) | 0;

function finish(state: number, length: number): number {
  let bits = state ^ length;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

function hashName(named: Keyword | Sym): number {
  const { name } = named;
  charge(name.length / 16);
  let state = 0;
  for (let index = 1; index < name.length; index += 2) {
    state = absorb(state, name.charCodeAt(index - 1) | (name.charCodeAt(index) << 16));
  }
  if (name.length % 2 === 1) state ^= scramble(name.charCodeAt(name.length - 1));
  return hashOfNamed(named, finish(state, 2 * name.length));
}

const hashInt = (int: number): number => (int === 0 ? 0 : finish(absorb(0, int), 4));

function hashLong(long: bigint): number {
  const [low, high] = [Number(BigInt.asIntN(32, long)), Number(BigInt.asIntN(32, long >> 32n))];
  return long === 0n ? 0 : finish(absorb(absorb(0, low), high), 8);
}

const mixCollection = (code: number, size: number): number => finish(absorb(0, code), size);

function hashItems(collection: Value, inOrder: boolean): number {
  let code = inOrder ? 1 : 0;
  let size = 0;
  for (const item of itemsOf(collection)) {
    code = ((inOrder ? Math.imul(code, 31) : code) + clojureHash(item)) | 0;
    size++;
  }
  return mixCollection(code, size);
}

function clojureHash(given: Value): number {
  if (given instanceof Missing) throw failure(given.toProblem());
  const value = canonical(given);
  if (typeof value === "string") return hashInt(hashCode(value));
  if (typeof value === "bigint") {
    return value >= LONG_MIN && value <= LONG_MAX ? hashLong(value) : hashCode(new BigInteger(value));
  }
  if (value === 0) return 0;
  if (value instanceof BigDecimal) return hashCode(stripZeros(value));
  if (value instanceof Sym || value instanceof Keyword) return hashName(value);
  if (isSequential(value)) return hashItems(value, true);
  if (value instanceof EdnMap && value.recordType !== undefined) {
    return hashName(new Sym(value.recordType.name)) ^ hashItems(value, false);
  }
  return value instanceof EdnMap || value instanceof EdnSet ? hashItems(value, false) : hashCode(value);
}

export const HASHING: Family = {
  hash: (value) => narrowed(BigInt(clojureHash(value)), 32),
  "hash-ordered-coll": (collection) => BigInt(hashItems(collection, true)),
  "hash-unordered-coll": (collection) => BigInt(hashItems(collection, false)),
  "mix-collection-hash": (code, size) => BigInt(mixCollection(toIndex(code), toIndex(size))),
};
