// Parts of a sequence.

import { ArrayVector } from "../../edn/collections.js";
import { isTruthy, type Value } from "../../edn/values.js";
import { skip } from "../data/access.js";
import { deferred, lazily } from "../data/lazy-seq.js";
import type { Seq } from "../data/seq.js";
import { arraySeq, asSeq, seq, toArray } from "../data/sequence.js";
import { toDouble } from "../numbers/arithmetic.js";
import { divisionByZero } from "../numbers/big-integers.js";
import { type Family, optional } from "../runtime/builtin.js";
import { invoke } from "../runtime/invoke.js";
import { type Stage, stagedSeq, stageTransducer, withStage } from "./stage.js";
import { inStep } from "./transforming.js";

function taking(count: Value): Stage {
  let left = toDouble(count);
  return {
    step(item) {
      left--;
      return item;
    },
    done: () => !(left > 0),
  };
}

function takingWhile(test: Value): Stage {
  let failed = false;
  return {
    step(item) {
      failed = !isTruthy(invoke(test, [item]));
      return failed ? undefined : item;
    },
    done: () => failed,
  };
}

function dropping(shouldDrop: (item: Value) => boolean): Stage {
  let isDropping = true;
  return {
    step(item) {
      isDropping &&= shouldDrop(item);
      return isDropping ? undefined : item;
    },
  };
}

// As sequences, `drop` and `drop-while` share what is left, so that dropping again and again stays linear.
function drop(count: Value, collection?: Value): Value {
  if (collection !== undefined) return deferred(() => skip(collection, toDouble(count)));
  return stageTransducer("drop", () => {
    let left = toDouble(count);
    return dropping(() => left-- > 0);
  });
}

function dropWhile(test: Value, collection?: Value): Value {
  const passes = (item: Value): boolean => isTruthy(invoke(test, [item]));
  if (collection === undefined) return stageTransducer("drop-while", () => dropping(passes));
  return deferred(() => {
    let cell: Seq = asSeq(collection);
    for (let item = cell.first(); item !== undefined && passes(item); item = cell.first()) cell = cell.rest();
    return cell;
  });
}

function* allBut(count: Value, collection: Value): Generator<Value> {
  for (const [item = null] of inStep([collection, skip(collection, toDouble(count))])) yield item;
}

function* everyNth(count: Value, collection: Value): Generator<Value> {
  for (let cell = seq(collection); cell !== null; cell = seq(skip(cell, toDouble(count)))) yield cell.first() ?? null;
}

function takingNth(count: Value): Stage {
  let index = 0;
  if (toDouble(count) === 0) throw divisionByZero();
  return { step: (item) => (index++ % toDouble(count) === 0 ? item : undefined) };
}

export const SLICING: Family = {
  take: withStage("take", taking),
  "take-while": withStage("take-while", takingWhile),
  "take-nth": optional(1, (count, collection?: Value) =>
    collection === undefined
      ? stageTransducer("take-nth", () => takingNth(count))
      : lazily(everyNth(count, collection)),
  ),
  "take-last": (count, collection) => {
    const wanted = Math.ceil(toDouble(count));
    return wanted > 0 ? seq(arraySeq(toArray(collection).slice(-wanted))) : null;
  },
  drop: optional(1, drop),
  "drop-while": optional(1, dropWhile),
  "drop-last": optional(1, (first, collection?: Value) =>
    lazily(collection === undefined ? allBut(1n, first) : allBut(first, collection)),
  ),
  "split-at": (count, collection) =>
    new ArrayVector([stagedSeq(() => taking(count), collection), drop(count, collection)]),
  "split-with": (test, collection) =>
    new ArrayVector([stagedSeq(() => takingWhile(test), collection), dropWhile(test, collection)]),
};
