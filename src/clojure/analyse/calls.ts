import type { Value } from "../../edn/values.js";
import { invoke } from "../runtime/invoke.js";
import { running } from "../runtime/trail.js";
import type { Node, Scope } from "./scope.js";

/** The usual numbers of arguments have closures of their own, which saves a loop and a stack frame. */
export function callNode(callee: Node, argumentForms: readonly Value[], scope: Scope): Node {
  const { site } = scope;
  const inner = scope.withRecur(undefined);
  const operands = argumentForms.map((form) => inner.tail(form));
  const [first, second] = operands;
  if (first && operands.length === 1) {
    return (frame) => {
      const args = [first(frame)];
      running.site = site;
      return invoke(callee(frame), args);
    };
  }
  if (first && second && operands.length === 2) {
    return (frame) => {
      const args = [first(frame), second(frame)];
      running.site = site;
      return invoke(callee(frame), args);
    };
  }
  return (frame) => {
    const args = new Array<Value>(operands.length);
    for (let index = 0; index < args.length; index++) args[index] = operands[index]?.(frame) ?? null;
    running.site = site;
    return invoke(callee(frame), args);
  };
}

/** A call whose function is itself computed, before its arguments are. */
export function computedCallNode(calleeForm: Value, argumentForms: readonly Value[], outer: Scope): Node {
  const callee = outer.operand(calleeForm);
  const slot = outer.layout.size++;
  const call = callNode((frame) => frame[slot] ?? null, argumentForms, outer);
  return (frame) => {
    frame[slot] = callee(frame);
    return call(frame);
  };
}
