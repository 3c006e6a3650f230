import { EdnSeq, type Value } from "../../edn/values.js";
import { badForm, core, expectCount, list, special, temporary, vector } from "../analyse/forms.js";
import { pairsOf } from "../data/build.js";
import type { Macros } from "./macro.js";

type Thread = (value: Value, step: Value) => Value;

// A step keeps its place, so that an error points at it and not at the whole chain.
const first: Thread = (value, step) =>
  step instanceof EdnSeq ? list(step.toArray().toSpliced(1, 0, value)).placedLike(step) : list([step, value]);
const last: Thread = (value, step) =>
  step instanceof EdnSeq ? list([...step.toArray(), value]).placedLike(step) : list([step, value]);

function thread(owner: string, args: readonly Value[], into: Thread): Value {
  expectCount(owner, args, 1, Number.POSITIVE_INFINITY);
  return args.reduce((value, step) => into(value, step));
}

/** Binds `name` to each form in turn. The last stays in tail position. */
function rebinding(name: Value, forms: readonly Value[]): Value {
  return core("let", vector(...forms.slice(0, -1).flatMap((form) => [name, form])), forms.at(-1) ?? null);
}

function threadSome([value = null, ...steps]: readonly Value[], into: Thread): Value {
  const name = temporary();
  return rebinding(name, [value, ...steps.map((step) => special("if", core("nil?", name), null, into(name, step)))]);
}

function threadIf(owner: string, [value = null, ...clauses]: readonly Value[], into: Thread): Value {
  if (clauses.length % 2 === 1) throw badForm(`${owner} needs tests and steps in pairs`);
  const name = temporary();
  return rebinding(name, [
    value,
    ...pairsOf(clauses).map(([test, step]) => special("if", test, into(name, step), name)),
  ]);
}

export const THREADING_MACROS: Macros = {
  "->": (args) => thread("->", args, first),
  "->>": (args) => thread("->>", args, last),
  "some->": (args) => threadSome(args, first),
  "some->>": (args) => threadSome(args, last),
  "cond->": (args) => threadIf("cond->", args, first),
  "cond->>": (args) => threadIf("cond->>", args, last),
  "as->": ([value = null, name = null, ...steps]) => rebinding(name, [value, ...steps]),
  doto: ([value = null, ...steps]) => {
    const name = temporary();
    return special("let*", vector(name, value), ...steps.map((step) => first(name, step)), name);
  },
  "..": (args) => thread("..", args, (target, member) => special(".", target, member)),
};
