import { integerOf, type Numeric } from "../../edn/numbers.js";
import { isNil, type Value } from "../../edn/values.js";
import { type Builtin, constant, DoubleAwareFn, type Family, variadic } from "../runtime/builtin.js";
import { ADD, absolute, add, MULTIPLY, multiply, negate, order, SUBTRACT, subtract } from "./arithmetic.js";
import { divide, divideDoubles, modulus, quotient, remainder } from "./division.js";
import { type Operation, operate, toNumeric } from "./tower.js";

type Binary = (left: Value, right: Value) => Value;

export function foldLeft(args: readonly Value[], combine: Binary): Value {
  let result = args[0] ?? null;
  for (let index = 1; index < args.length; index++) result = combine(result, args[index] ?? null);
  return result;
}

/** Like `+`: with one argument it only checks the type. */
function accumulating(identity: bigint, combine: Binary): Builtin {
  return variadic(0, (args) => {
    const only = args[0];
    if (only === undefined) return identity;
    if (args.length === 1 && !isNil(only)) toNumeric(only);
    return foldLeft(args, combine);
  });
}

/** Like `-`: with one argument it gives the inverse. */
function inverting(invert: (value: Value) => Value, combine: Binary): (args: readonly Value[]) => Value {
  return (args) => (args.length === 1 ? invert(args[0] ?? null) : foldLeft(args, combine));
}

function comparing(holds: (order: number) => boolean): Builtin {
  return variadic(1, (args) => {
    for (let index = 1; index < args.length; index++) {
      if (!holds(order(args[index - 1] ?? null, args[index] ?? null))) return false;
    }
    return true;
  });
}

/** Gives one of its arguments as it is, so a number keeps its spelling. */
function extreme(wanted: number): Builtin {
  const choose: Binary = (left, right) => {
    const found = order(left, right);
    if (Number.isNaN(found)) return Number.NaN;
    if (left === 0 && right === 0) return wanted > 0 ? Math.max(left, right) : Math.min(left, right);
    return found === wanted ? left : right;
  };
  return variadic(1, (args) => foldLeft(args, choose));
}

/** `operation`, with its own way to combine two longs. */
export function withLongs(operation: Operation<Numeric>, long: Operation<Numeric>["long"]): Binary {
  const changed = { ...operation, long };
  return (left, right) => operate(changed, left, right);
}

const addPromoting = withLongs(ADD, (a, b) => integerOf(a + b));
const subtractPromoting = withLongs(SUBTRACT, (a, b) => integerOf(a - b));
const multiplyPromoting = withLongs(MULTIPLY, (a, b) => integerOf(a * b));
const negatePromoting = (value: Value): Value => multiplyPromoting(value, -1n);
const divideAll = inverting((value) => divide(1n, value), divide);

export const OPERATORS: Family = {
  "+": accumulating(0n, add),
  "*": accumulating(1n, multiply),
  "-": variadic(1, inverting(negate, subtract)),
  "/": constant(new DoubleAwareFn("clojure.core//", divideAll, (args) => foldLeft(args, divideDoubles))),
  inc: (x) => add(x, 1n),
  dec: (x) => subtract(x, 1n),
  "+'": accumulating(0n, addPromoting),
  "*'": accumulating(1n, multiplyPromoting),
  "-'": variadic(1, inverting(negatePromoting, subtractPromoting)),
  "inc'": (x) => addPromoting(x, 1n),
  "dec'": (x) => subtractPromoting(x, 1n),
  quot: quotient,
  rem: remainder,
  mod: modulus,
  abs: absolute,
  max: extreme(1),
  min: extreme(-1),
  "<": comparing((found) => found < 0),
  "<=": comparing((found) => found <= 0),
  ">": comparing((found) => found > 0),
  ">=": comparing((found) => found >= 0),
  "==": comparing((found) => found === 0),
};
