import { CHARS_PER_STEP, charge, chargeText } from "../diagnostics/budget.js";
import { BigDecimal, BigInteger, Ratio, Spelled } from "./numbers.js";
import { taggedIdentity } from "./tagged-identity.js";
import {
  Char,
  EdnMap,
  type EdnSeq,
  EdnSet,
  EdnVector,
  isSequential,
  Keyword,
  Missing,
  Sym,
  Tagged,
  type Value,
} from "./values.js";

/** Drops what equality does not see: a spelling, the `N` of an integer, the path of a missing value. */
export function canonical(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Spelled) return canonical(value.number);
  if (value instanceof BigInteger) return value.integer;
  return value instanceof Missing ? null : value;
}

/** Clojure's `=`. */
export function equals(left: Value, right: Value): boolean {
  if (typeof left === "string" && left.length > CHARS_PER_STEP) chargeText(left.length);
  if (left === right) return true;
  const a = canonical(left);
  const b = canonical(right);
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  if (a instanceof Keyword) return false;
  if (a instanceof Sym) return b instanceof Sym && a.fullName === b.fullName;
  if (isSequential(a)) return isSequential(b) && sameItems(a, b);
  if (a instanceof EdnMap) return b instanceof EdnMap && a.recordType === b.recordType && sameEntries(a, b);
  if (a instanceof EdnSet) return b instanceof EdnSet && sameMembers(a, b);
  if (a instanceof Tagged)
    return b instanceof Tagged && a.tag === b.tag && equals(taggedIdentity(a), taggedIdentity(b));
  if (a instanceof Ratio) return b instanceof Ratio && a.numerator === b.numerator && a.denominator === b.denominator;
  return a instanceof BigDecimal && b instanceof BigDecimal && decimalIdentity(a) === decimalIdentity(b);
}

function itemsOf(sequence: EdnSeq | EdnVector): Iterable<Value> {
  return sequence instanceof EdnVector ? sequence.toArray() : sequence;
}

function sameItems(a: EdnSeq | EdnVector, b: EdnSeq | EdnVector): boolean {
  if (a instanceof EdnVector && b instanceof EdnVector && a.size !== b.size) return false;
  const others = itemsOf(b)[Symbol.iterator]();
  for (const item of itemsOf(a)) {
    charge(1);
    const other = others.next();
    if (other.done || !equals(item, other.value)) return false;
  }
  return others.next().done === true;
}

function sameEntries(a: EdnMap, b: EdnMap): boolean {
  if (a.size !== b.size) return false;
  charge(a.size);
  return a.entries().every(([key, value]) => {
    const other = b.get(key);
    return other !== undefined && equals(value, other);
  });
}

function sameMembers(a: EdnSet, b: EdnSet): boolean {
  if (a.size !== b.size) return false;
  charge(a.size);
  return a.toArray().every((item) => b.get(item) !== undefined);
}

/** The same text for decimals that differ only in trailing zeros. */
function decimalIdentity({ unscaled, scale }: BigDecimal): string {
  if (unscaled === 0n) return "0";
  const digits = String(unscaled);
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return `${digits.slice(0, end)}e${digits.length - end - scale}`;
}

/** A 32-bit hash on which equal values agree. It is not Clojure's. */
export function hash(given: Value): number {
  const value = canonical(given);
  if (typeof value === "string") return hashText(value);
  if (typeof value === "bigint") return Number(BigInt.asIntN(32, value ^ (value >> 32n)));
  if (typeof value !== "object" || value === null) return hashText(String(value));
  if (value instanceof Keyword || value instanceof Sym) return ~hashText(value.fullName);
  if (value instanceof Char) return value.char.charCodeAt(0);
  if (isSequential(value)) return hashInOrder(itemsOf(value));
  if (value instanceof EdnMap) return value.entries().reduce((sum, entry) => (sum + hashInOrder(entry)) | 0, 0);
  if (value instanceof EdnSet) return value.toArray().reduce<number>((sum, item) => (sum + hashInOrder([item])) | 0, 0);
  if (value instanceof Tagged) return hashInOrder([value.tag, taggedIdentity(value)]);
  if (value instanceof Ratio) return hashInOrder([value.numerator, value.denominator]);
  return value instanceof BigDecimal ? hashText(decimalIdentity(value)) : 0;
}

function mix(hashSoFar: number, next: number): number {
  const product = Math.imul(hashSoFar ^ next, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashInOrder(items: Iterable<Value>): number {
  let result = 1;
  for (const item of items) {
    charge(1);
    result = mix(result, hash(item));
  }
  return result;
}

function hashText(text: string): number {
  chargeText(text.length);
  let result = 7;
  for (let index = 0; index < text.length; index++) result = mix(result, text.charCodeAt(index));
  return result;
}
