// The special forms that bind locals and choose what runs.

import { charge } from "../../diagnostics/budget.js";
import { userText } from "../../diagnostics/user-text.js";
import { ValueMap } from "../../edn/value-map.js";
import { EdnSeq, isTruthy, Missing, Opaque, type Value } from "../../edn/values.js";
import { pairsOf } from "../data/build.js";
import { briefly } from "../runtime/brief.js";
import { illegalArgument, type JavaException } from "../runtime/exceptions.js";
import { running } from "../runtime/trail.js";
import { badForm, bindingPairs, expectCount, expectName, isOperandOfOr } from "./forms.js";
import { observedCase, observedTest } from "./observing.js";
import { isKnownDouble } from "./primitives.js";
import { costOf, type Node, type Scope } from "./scope.js";

class Recur extends Opaque {
  describe(): string {
    return "recur";
  }
}

/** What `recur` gives, once it has set the slots. It stands in tail position, so only its loop sees this. */
export const RECUR: Value = new Recur();

export function analyseBody(forms: readonly Value[], scope: Scope): Node {
  const effects = forms.slice(0, -1).map((form) => scope.operand(form));
  const last = scope.tail(forms.at(-1) ?? null);
  if (effects.length === 0) return last;
  return (frame) => {
    for (let index = 0; index < effects.length; index++) effects[index]?.(frame);
    return last(frame);
  };
}

export function analyseIf(args: readonly Value[], scope: Scope): Node {
  expectCount("if", args, 2, 3);
  const test = observedTest(scope.operand(args[0] ?? null), isOperandOfOr(args[0]), scope);
  const then = scope.tail(args[1] ?? null);
  const otherwise = scope.tail(args[2] ?? null);
  return (frame) => (isTruthy(test(frame)) ? then(frame) : otherwise(frame));
}

function analyseBindings(form: Value | undefined, outer: Scope): { scope: Scope; slots: number[]; bindAll: Node } {
  let scope = outer;
  const bindings = bindingPairs(form, "let").map(([name, value]) => {
    const before = scope;
    const init = before.operand(value);
    const [inner, slot] = before.bind(expectName(name, "let").fullName, () => isKnownDouble(value, before));
    scope = inner;
    return { slot, init };
  });
  const bindAll: Node = (frame) => {
    for (let index = 0, next = bindings[0]; next; next = bindings[++index]) frame[next.slot] = next.init(frame);
    return null;
  };
  return { scope, slots: bindings.map(({ slot }) => slot), bindAll };
}

export function analyseLet(args: readonly Value[], outer: Scope): Node {
  const { scope, bindAll } = analyseBindings(args[0], outer);
  const body = analyseBody(args.slice(1), scope);
  return (frame) => {
    bindAll(frame);
    return body(frame);
  };
}

export function analyseLoop(args: readonly Value[], outer: Scope): Node {
  const { scope, slots, bindAll } = analyseBindings(args[0], outer);
  const { layout, site } = scope;
  const formsBefore = layout.forms;
  const body = analyseBody(args.slice(1), scope.withRecur(slots));
  const cost = costOf(layout.forms - formsBefore);
  return (frame) => {
    bindAll(frame);
    for (;;) {
      running.site = site;
      charge(cost);
      const result = body(frame);
      if (result !== RECUR) return result;
    }
  };
}

export function analyseRecur(args: readonly Value[], scope: Scope): Node {
  const slots = scope.recurSlots;
  if (slots === undefined) throw badForm("recur must be the last thing that a loop or a function does");
  if (slots.length !== args.length) throw badForm(`recur needs ${slots.length} arguments here, not ${args.length}`);
  const operands = args.map((form) => scope.operand(form));
  return (frame) => {
    const values = operands.map((operand) => operand(frame));
    for (let index = 0; index < slots.length; index++) frame[slots[index] ?? 0] = values[index] ?? null;
    return RECUR;
  };
}

export function noMatchingClause(value: Value): JavaException {
  const thrown = illegalArgument(
    `No matching clause: ${userText(typeof value === "string" ? value : briefly(value, 80))}`,
  );
  if (value instanceof Missing) thrown.missing = value;
  return thrown;
}

export function analyseCase(args: readonly Value[], scope: Scope): Node {
  expectCount("case", args, 1, Number.POSITIVE_INFINITY);
  const operand = scope.operand(args[0] ?? null);
  const constants: Value[] = [];
  const hasDefault = args.length % 2 === 0;
  const branches = new ValueMap<Node>();
  for (const [test, form] of pairsOf(args.slice(1, hasDefault ? -1 : undefined))) {
    const branch = scope.tail(form);
    for (const constant of test instanceof EdnSeq ? test : [test]) {
      if (branches.get(constant)) throw badForm(`${userText(briefly(constant, 80))} stands twice in this case`);
      branches.set(constant, branch);
      constants.push(constant);
    }
  }
  const subject = observedCase(operand, constants, scope);
  const fallback = hasDefault ? scope.tail(args.at(-1) ?? null) : undefined;
  const { site } = scope;
  return (frame) => {
    const value = subject(frame);
    const branch = branches.get(value) ?? fallback;
    if (branch !== undefined) return branch(frame);
    running.site = site;
    throw noMatchingClause(value);
  };
}
