// Methods, fields and constructors, found in the fixed tables and never on a JavaScript object.

import { type Failure, failure } from "../../diagnostics/problem.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { Fn, isNil, type Value } from "../../edn/values.js";
import { narrowed } from "../numbers/java-numbers.js";
import { type Builtin, builtinValue, entryOf, NativeFn } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";
import { classOf, classTable } from "./class-names.js";
import type { ClassValue } from "./class-value.js";

type Member = { readonly value: Value } | { readonly refusal: () => Failure };

const LISTED = "calls can use only the Java that docs/clojure.md lists";

function refused(what: string, suggestions: () => string[]): Member {
  const help = (): string[] => [...suggestions(), LISTED];
  return { refusal: () => failure({ code: "unsupported", message: `${what} is not supported`, help: help() }) };
}

/** The methods that give an `int` that may be negative, whose width shows under `%x`. */
const GIVES_AN_INT =
  /^(?:compare(?:To(?:IgnoreCase)?)?|indexOf|lastIndexOf|signum|digit|getNumericValue|getPort|getExponent|scale|start|end|intValueExact)$/;

function memberValue(prefix: string, name: string, member: Builtin): Value {
  const value = builtinValue(prefix + name, member);
  if (!(value instanceof Fn) || !GIVES_AN_INT.test(name)) return value;
  return new NativeFn(prefix + name, 0, Number.POSITIVE_INFINITY, (args) => {
    const result = value.call(args);
    return typeof result === "bigint" ? narrowed(result, 32) : result;
  });
}

export function staticMember(owner: ClassValue, name: string): Member {
  // Clojure 1.12 names methods and constructors this way.
  if (name.startsWith(".")) return methodNamed(name.slice(1));
  if (name === "new") return constructorOf(owner);
  const prefix = `${owner.simpleName}/`;
  for (const { statics } of owner.parts) {
    const found = entryOf(statics, name);
    if (found !== undefined) return { value: memberValue(prefix, name, found) };
  }
  const names = owner.parts.flatMap(({ statics = {} }) => Object.keys(statics));
  return refused(prefix + name, () => didYouMean(name, names, prefix));
}

export function constructorOf(owner: ClassValue): Member {
  const found = owner.parts.find(({ construct }) => construct !== undefined)?.construct;
  if (found === undefined) return refused(`making a new ${owner.name}`, () => []);
  return { value: builtinValue(`${owner.simpleName}.`, found) };
}

/** A function that calls the method on its first argument, whatever class that has. */
export function methodNamed(name: string): Member {
  const { withMembers } = classTable();
  if (name === "getClass") return { value: builtinValue(".getClass", classOf) };
  const candidates = withMembers.flatMap(({ isInstance, methods }) => {
    const method = entryOf(methods, name);
    return method && isInstance ? [{ isInstance, method: memberValue(".", name, method) }] : [];
  });
  if (candidates.length === 0) {
    const names = withMembers.flatMap(({ methods = {} }) => Object.keys(methods));
    return refused(`the method .${name}`, () => didYouMean(name, names, "."));
  }
  const dispatch = (args: readonly Value[]): Value => {
    const target = args[0] ?? null;
    const found = isNil(target) ? undefined : candidates.find(({ isInstance }) => isInstance(target));
    if (found !== undefined) return invoke(found.method, args);
    throw wrongType(target, `a value with the method .${name}`, isNil(target) ? undefined : "IllegalArgumentException");
  };
  return { value: new NativeFn(`.${name}`, 1, Number.POSITIVE_INFINITY, dispatch) };
}
