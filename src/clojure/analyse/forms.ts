// Taking code apart and putting it together, for special forms and macros.

import { type Failure, failure } from "../../diagnostics/problem.js";
import { ArrayList, ArrayVector } from "../../edn/collections.js";
import { describeValue } from "../../edn/describe.js";
import { Collection, EdnSeq, EdnVector, isSymbol, Keyword, Sym, type Value } from "../../edn/values.js";
import { pairsOf } from "../data/build.js";
import { takes } from "../runtime/arity.js";
import { runtime } from "../runtime/runtime.js";

/** Code that cannot mean anything. Without a `form` that has a place, it is placed at the form being analysed. */
export function badForm(message: string, form?: Value): Failure {
  return failure({ code: "bad-form", message, span: form instanceof Collection ? form.span : undefined });
}

export function expectCount(name: string, args: readonly Value[], least: number, most: number = least): void {
  if (args.length >= least && args.length <= most) return;
  const message = `too ${args.length < least ? "few" : "many"} arguments to ${name}`;
  throw failure({ code: "bad-form", message, help: [`it ${takes([[least, most]])}`] });
}

export function expectName(form: Value | undefined, owner: string): Sym {
  if (form instanceof Sym && form.namespace === null) return form;
  throw badForm(`${owner} needs a plain name here, not ${describeValue(form ?? null)}`, form);
}

export function bindingPairs(form: Value | undefined, owner: string): [Value, Value][] {
  if (form instanceof EdnVector && form.size % 2 === 0) return pairsOf(form.toArray());
  throw badForm(`${owner} needs a vector of names and values, in pairs`, form);
}

export function isKeyword(form: Value | undefined, name: string): boolean {
  return form instanceof Keyword && form.fullName === name;
}

/** The arguments of `form`, if it is a list that starts with the symbol `head`. */
export function argumentsOf(form: Value | undefined, head: string): readonly Value[] | undefined {
  const items = form instanceof EdnSeq ? form.toArray() : [];
  return isSymbol(items[0], head) ? items.slice(1) : undefined;
}

export function list(items: readonly Value[]): ArrayList {
  return new ArrayList(items);
}

export function vector(...items: Value[]): ArrayVector {
  return new ArrayVector(items);
}

/** A special form, such as `if`. */
export function special(name: string, ...args: Value[]): ArrayList {
  return new ArrayList([new Sym(name), ...args]);
}

/** A call of a function or macro of `clojure.core`, whatever the code around it has named so. */
export function core(name: string, ...args: Value[]): ArrayList {
  return special(`clojure.core/${name}`, ...args);
}

/** A function of no arguments. */
export function thunk(body: readonly Value[]): ArrayList {
  return special("fn*", vector(), ...body);
}

/** A name that no other code uses. */
export function temporary(prefix = "value"): Sym {
  return new Sym(`${prefix}__${runtime().nextId()}__auto__`);
}

/** Whether it is the temporary name under which `or` tests an operand. */
export function isOperandOfOr(form: Value | undefined): boolean {
  return form instanceof Sym && form.fullName.startsWith("or__");
}
