import { charge } from "../../diagnostics/budget.js";
import { describeValue, typeName } from "../../edn/describe.js";
import { canonical } from "../../edn/equality.js";
import { EdnMap, EdnSet, EdnVector, Fn, Keyword, Sym, type Value } from "../../edn/values.js";
import { CollectionHolder, lookUp, outOfBounds } from "../data/access.js";
import type { Seq } from "../data/seq.js";
import { wrongArity } from "./arity.js";
import { wrongType } from "./exceptions.js";

/** A function that `apply` can give an endless sequence of arguments. */
export abstract class LazyArgumentsFn extends Fn {
  abstract applyTo(args: Seq): Value;
}

/** Calls a function, or a keyword, symbol, map, set or vector as one. */
export function invoke(callee: Value, args: readonly Value[]): Value {
  charge(1);
  return callee instanceof Fn ? callee.call(args) : invokeData(callee, args);
}

function invokeData(callee: Value, args: readonly Value[]): Value {
  const argument = args[0] ?? null;
  if (callee instanceof Keyword || callee instanceof Sym) {
    if (args.length < 1 || args.length > 2) throw wrongArity(describeValue(callee), args.length, [1, 2]);
    return lookUp(argument, callee, args[1]);
  }
  if ((callee instanceof EdnMap && callee.recordType === undefined) || callee instanceof EdnSet) {
    const most = callee instanceof EdnMap ? 2 : 1;
    if (args.length < 1 || args.length > most) throw wrongArity(typeName(callee), args.length, [1, most]);
    return lookUp(callee, argument, args[1]);
  }
  if (callee instanceof CollectionHolder) return invokeData(callee.contents, args);
  if (!(callee instanceof EdnVector)) throw wrongType(callee, "a function");
  if (args.length !== 1) throw wrongArity("a vector", args.length, [1, 1]);
  const index = canonical(argument);
  if (typeof index !== "bigint") throw wrongType(argument, "an integer", "IllegalArgumentException");
  const item = callee.nth(Number(index));
  if (item === undefined) throw outOfBounds(Number(index));
  return item;
}
