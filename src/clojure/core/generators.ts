// Sequences made from no collection, most of them endless.
import { canonical } from "../../edn/equality.js";
import { BigInteger } from "../../edn/numbers.js";
import { isNil, isTruthy, Keyword, type Value } from "../../edn/values.js";
import { lookUp } from "../data/access.js";
import { lazily } from "../data/lazy-seq.js";
import { EMPTY_LIST, Seq } from "../data/seq.js";
import { arraySeq, itemsOf, seq } from "../data/sequence.js";
import { mapForDestructuring } from "../macros/destructure.js";
import { add, compareNumbers, toDouble, toIndex } from "../numbers/arithmetic.js";
import { type Family, optional, variadic } from "../runtime/builtin.js";
import { invoke } from "../runtime/invoke.js";

/** It keeps no cells, so walking a long one takes no memory. It is never empty. */
class Range extends Seq {
  constructor(
    private readonly start: bigint,
    private readonly stride: bigint,
    /** Infinity if it has no end. */
    private readonly size: number,
  ) {
    super();
  }

  first(): Value {
    return this.start;
  }

  rest(): Seq {
    return this.size > 1 ? new Range(this.start + this.stride, this.stride, this.size - 1) : EMPTY_LIST;
  }

  override knownSize(): number | undefined {
    return Number.isSafeInteger(this.size) ? this.size : undefined;
  }
}

class Repeat extends Seq {
  constructor(
    private readonly item: Value,
    private readonly times: number,
  ) {
    super();
  }

  first(): Value | undefined {
    return this.times > 0 ? this.item : undefined;
  }

  rest(): Seq {
    return this.times > 1 ? new Repeat(this.item, this.times - 1) : EMPTY_LIST;
  }
}

function* counting(start: Value, end: Value, stride: Value): Generator<Value> {
  const direction = compareNumbers(stride, 0n);
  const goesOn = (current: Value): boolean => {
    const order = compareNumbers(end, current);
    return direction === 0 ? order !== 0 : order === direction;
  };
  for (let current = start; goesOn(current); current = add(current, stride)) yield current;
}

function rangeOf(from: Value, to: Value, by: Value): Seq {
  for (const bound of [from, to, by]) toDouble(bound);
  const [start, end, stride] = [from, to, by].map((bound) => (bound instanceof BigInteger ? bound : canonical(bound)));
  if (typeof start !== "bigint" || typeof end !== "bigint" || typeof stride !== "bigint" || stride === 0n) {
    return lazily(counting(start ?? null, to, by));
  }
  const size = (end - start + stride - (stride > 0n ? 1n : -1n)) / stride;
  return size > 0n ? new Range(start, stride, Number(size)) : EMPTY_LIST;
}

function range(first?: Value, end?: Value, stride?: Value): Seq {
  if (first === undefined) return new Range(0n, 1n, Number.POSITIVE_INFINITY);
  return end === undefined ? rangeOf(0n, first, 1n) : rangeOf(first, end, stride === undefined ? 1n : stride);
}

function* iterate(next: Value, start: Value): Generator<Value> {
  for (let current = start; ; current = invoke(next, [current])) yield current;
}

function* repeatedly(times: number, make: Value): Generator<Value> {
  for (let left = times; left > 0; left--) yield invoke(make, []);
}

function* cycle(collection: Value): Generator<Value> {
  while (seq(collection) !== null) yield* itemsOf(collection);
}

function* calling(functions: readonly Value[]): Generator<Value> {
  for (const fn of functions) yield invoke(fn, []);
}

function* iteration(step: Value, options: Value): Generator<Value> {
  const using = (name: string, result: Value): Value => {
    const fn = lookUp(options, Keyword.of(name));
    if (!isNil(fn)) return invoke(fn, [result]);
    return name === "somef" ? !isNil(result) : result;
  };
  let token = lookUp(options, Keyword.of("initk"));
  do {
    const result = invoke(step, [token]);
    if (!isTruthy(using("somef", result))) return;
    yield using("vf", result);
    token = using("kf", result);
  } while (!isNil(token));
}

export const GENERATORS: Family = {
  range: optional(0, range),
  repeat: optional(1, (first, item?: Value) =>
    item === undefined ? new Repeat(first, Number.POSITIVE_INFINITY) : new Repeat(item, toIndex(first)),
  ),
  replicate: (times, item) => new Repeat(item, toIndex(times)),
  repeatedly: optional(1, (first, make?: Value) =>
    lazily(make === undefined ? repeatedly(Number.POSITIVE_INFINITY, first) : repeatedly(toDouble(first), make)),
  ),
  iterate: (next, start) => lazily(iterate(next, start)),
  cycle: (collection) => lazily(cycle(collection)),
  pcalls: variadic(0, (functions) => lazily(calling(functions))),
  iteration: variadic(1, ([step = null, ...options]) =>
    lazily(iteration(step, mapForDestructuring(arraySeq(options)))),
  ),
};
