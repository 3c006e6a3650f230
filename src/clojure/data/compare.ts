import { charge, chargeText } from "../../diagnostics/budget.js";
import { typeName } from "../../edn/describe.js";
import { isNumber } from "../../edn/numbers.js";
import { uuidBitsOf } from "../../edn/tagged-identity.js";
import { Char, EdnVector, isNil, isTruthy, Keyword, Sym, Tagged, type Value } from "../../edn/values.js";
import { compareNumbers, toIndex } from "../numbers/arithmetic.js";
import { wrongType } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";
import { instantMillis } from "../text/instants.js";
import type { Comparison } from "./sorted-map.js";

/** Java's `String.compareTo`. */
function compareText(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  chargeText(shared);
  for (let index = 0; index < shared; index++) {
    const difference = left.charCodeAt(index) - right.charCodeAt(index);
    if (difference !== 0) return difference;
  }
  return left.length - right.length;
}

function compareNames(left: Keyword | Sym, right: Keyword | Sym): number {
  return compare(left.namespace, right.namespace) || compareText(left.name, right.name);
}

function compareVectors(left: EdnVector, right: EdnVector): number {
  if (left.size !== right.size) return Math.sign(left.size - right.size);
  for (let index = 0; index < left.size; index++) {
    const order = compare(left.nth(index) ?? null, right.nth(index) ?? null);
    if (order !== 0) return order;
  }
  return 0;
}

function compareTagged(left: Tagged, right: Tagged): number | undefined {
  if (left.tag === "inst" && right.tag === "inst") return compare(instantMillis(left), instantMillis(right));
  const [bits, otherBits] = [uuidBitsOf(left), uuidBitsOf(right)];
  if (bits === undefined || otherBits === undefined) return undefined;
  // Java compares the two halves as signed numbers.
  const compareHalf = (shift: bigint): number =>
    compare(BigInt.asIntN(64, bits >> shift), BigInt.asIntN(64, otherBits >> shift));
  return compareHalf(64n) || compareHalf(0n);
}

/** Clojure's `compare`. */
export function compare(left: Value, right: Value): number {
  charge(0.5);
  if (left === right) return 0;
  if (typeof left === "string" && typeof right === "string") return compareText(left, right);
  if (isNumber(left) && isNumber(right)) return compareNumbers(left, right);
  if (isNil(left) || isNil(right)) return Number(isNil(right)) - Number(isNil(left));
  if (left instanceof Keyword && right instanceof Keyword) return compareNames(left, right);
  if (left instanceof Sym && right instanceof Sym) return compareNames(left, right);
  if (left instanceof EdnVector && right instanceof EdnVector) return compareVectors(left, right);
  if (left instanceof Char && right instanceof Char) return compareText(left.char, right.char);
  if (typeof left === "boolean" && typeof right === "boolean") return Number(left) - Number(right);
  const order = left instanceof Tagged && right instanceof Tagged ? compareTagged(left, right) : undefined;
  if (order === undefined) throw wrongType(right, `a value that can be put in order with ${typeName(left)}`);
  return order;
}

/** A function that gives a number, or one such as `<` that says whether its arguments are in order. */
export function comparisonOf(comparator: Value): Comparison {
  return (left, right) => {
    const answer = invoke(comparator, [left, right]);
    if (typeof answer !== "boolean") return toIndex(answer);
    return answer ? -1 : Number(isTruthy(invoke(comparator, [right, left])));
  };
}
