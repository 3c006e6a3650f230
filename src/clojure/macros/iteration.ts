// `for`, `doseq` and the other loops. Each binding of the first two becomes a function that is called for each item.
import { userText } from "../../diagnostics/user-text.js";
import { Keyword, Opaque, type Value } from "../../edn/values.js";
import { badForm, bindingPairs, core, expectCount, isKeyword, special, temporary, vector } from "../analyse/forms.js";
import { lazily } from "../data/lazy-seq.js";
import { itemsOf } from "../data/sequence.js";
import { invoke } from "../runtime/invoke.js";
import { internal, type Macros } from "./macro.js";

class Signal extends Opaque {
  describe(): string {
    return "a loop's signal";
  }
}

/** What an item's function gives when `:when` fails, and when `:while` does. */
const SKIP = new Signal();
const STOP = new Signal();

function* results(collection: Value, visit: Value, isInnermost: boolean): Generator<Value> {
  for (const item of itemsOf(collection)) {
    const result = invoke(visit, [item]);
    if (result === STOP) return;
    if (result === SKIP) continue;
    if (isInnermost) yield result;
    else yield* itemsOf(result);
  }
}

function forEach(collection: Value, visit: Value): Value {
  for (const item of itemsOf(collection)) if (invoke(visit, [item]) === STOP) break;
  return null;
}

function modified(modifier: Keyword, operand: Value, inner: Value): Value {
  if (isKeyword(modifier, "let")) return core("let", operand, inner);
  if (isKeyword(modifier, "when")) return special("if", operand, inner, SKIP);
  if (isKeyword(modifier, "while")) return special("if", operand, inner, STOP);
  throw badForm(
    `${userText(`:${modifier.fullName}`)} cannot stand among these bindings: there are :let, :when and :while`,
  );
}

type Loop = (collection: Value, visit: Value, isInnermost: boolean) => Value;

function nest(pairs: readonly [Value, Value][], body: Value, loop: Loop): Value {
  const innermost = pairs.findLastIndex(([pattern]) => !(pattern instanceof Keyword));
  return pairs.reduceRight<Value>((inner, [pattern, operand], index) => {
    if (pattern instanceof Keyword) return modified(pattern, operand, inner);
    return loop(operand, core("fn", vector(pattern), inner), index === innermost);
  }, body);
}

export const ITERATION_MACROS: Macros = {
  for: (args) => {
    expectCount("for", args, 2);
    const pairs = bindingPairs(args[0], "for");
    if (pairs[0] === undefined || pairs[0][0] instanceof Keyword) throw badForm("for must start with a binding");
    return nest(pairs, args[1] ?? null, (collection, visit, isInnermost) =>
      internal("for", (items, fn) => lazily(results(items, fn, isInnermost)), collection, visit),
    );
  },
  doseq: ([bindings, ...body]) => {
    const loop: Loop = (collection, visit) => internal("doseq", forEach, collection, visit);
    return special("do", nest(bindingPairs(bindings, "doseq"), special("do", ...body), loop), null);
  },
  dotimes: ([bindings, ...body]) => {
    const [[name, times] = [], ...others] = bindingPairs(bindings, "dotimes");
    if (name === undefined || others.length > 0) throw badForm("dotimes binds exactly one name", bindings);
    const end = temporary();
    const turn = core("when", core("<", name, end), ...body, special("recur", core("inc", name)));
    return special("let*", vector(end, core("long", times ?? null)), special("loop*", vector(name, 0n), turn));
  },
  while: ([test = null, ...body]) => special("loop*", vector(), core("when", test, ...body, special("recur"))),
};
