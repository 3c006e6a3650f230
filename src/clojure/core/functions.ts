// Functions that take and make functions.

import { charge } from "../../diagnostics/budget.js";
import { failure } from "../../diagnostics/problem.js";
import { ArrayVector } from "../../edn/collections.js";
import { isNil, isTruthy, Missing, type Value } from "../../edn/values.js";
import { MapBuilder } from "../data/build.js";
import { isFunction } from "../data/kinds.js";
import { toArray } from "../data/sequence.js";
import { type Family, makeFn, NativeFn, variadic } from "../runtime/builtin.js";
import { MACHINE_COST, OBJECT_COST } from "../runtime/costs.js";
import { invoke, LazyArgumentsFn } from "../runtime/invoke.js";
import { noteSecretRead, readsSecret } from "../runtime/secrecy.js";
import { spread } from "./sequences.js";

function closure(name: string, run: (args: readonly Value[]) => Value): Value {
  charge(OBJECT_COST);
  return makeFn(name, variadic(0, run));
}

function joinArguments(first: readonly Value[], others: readonly Value[]): readonly Value[] {
  charge((first.length + others.length) / 4);
  return first.concat(others);
}

function comp(functions: readonly Value[]): Value {
  const innermost = functions.at(-1);
  if (innermost === undefined) return makeFn("identity", (value) => value);
  const outer = functions.slice(0, -1);
  if (outer.length === 0) return innermost;
  return closure("comp", (args) =>
    outer.reduceRight<Value>((value, fn) => invoke(fn, [value]), invoke(innermost, args)),
  );
}

function fnil([fn = null, ...defaults]: readonly Value[]): Value {
  const fill = (argument: Value, index: number): Value =>
    isNil(argument) && index < defaults.length ? (defaults[index] ?? null) : argument;
  return closure("fnil", (args) => invoke(fn, args.map(fill)));
}

function apply([fn = null, ...args]: readonly Value[]): Value {
  const items = args.at(-1);
  // `(apply str items)` joins them, and so is as strict as `str/join`.
  if (items instanceof Missing && fn instanceof NativeFn && fn.name === "clojure.core/str") {
    throw failure(items.toProblem());
  }
  return fn instanceof LazyArgumentsFn ? fn.applyTo(spread(args)) : invoke(fn, toArray(spread(args)));
}

function memoize(fn: Value): Value {
  charge(MACHINE_COST);
  const results = new MapBuilder<Value>();
  let holdsSecret = false;
  return closure("memoize", (args) => {
    const key = new ArrayVector(args);
    const known = results.get(key);
    if (known !== undefined) {
      if (holdsSecret) noteSecretRead();
      return known;
    }
    let result: Value = null;
    const isSecret = readsSecret(() => {
      result = invoke(fn, args);
    });
    holdsSecret ||= isSecret;
    charge(2 * OBJECT_COST);
    results.set(key, result);
    return result;
  });
}

function someFn(tests: readonly Value[]): Value {
  return closure("some-fn", (args) => {
    let found: Value = null;
    for (const test of tests) {
      for (const argument of args) {
        found = invoke(test, [argument]);
        if (isTruthy(found)) return found;
      }
    }
    // Clojure's written-out arities give the last answer, and the general one nil.
    return tests.length > 3 || args.length > 3 ? null : found;
  });
}

function trampoline([fn = null, ...args]: readonly Value[]): Value {
  let result = invoke(fn, args);
  while (isFunction(result)) result = invoke(result, []);
  return result;
}

export const FUNCTIONS: Family = {
  identity: (value) => value,
  constantly: (value) => closure("constantly", () => value),
  apply: variadic(2, apply),
  partial: variadic(1, ([fn = null, ...given]) => closure("partial", (args) => invoke(fn, joinArguments(given, args)))),
  comp: variadic(0, comp),
  complement: (fn) => closure("complement", (args) => !isTruthy(invoke(fn, args))),
  juxt: variadic(1, (functions) => closure("juxt", (args) => new ArrayVector(functions.map((fn) => invoke(fn, args))))),
  fnil: variadic(2, fnil),
  memoize,
  "some-fn": variadic(1, someFn),
  "every-pred": variadic(1, (tests) =>
    closure("every-pred", (args) =>
      tests.every((test) => args.every((argument) => isTruthy(invoke(test, [argument])))),
    ),
  ),
  trampoline: variadic(1, trampoline),
};
