import { charge } from "../../diagnostics/budget.js";
import { Fn, type Value } from "../../edn/values.js";
import { invoke } from "../runtime/invoke.js";
import { running, type Site } from "../runtime/trail.js";
import { observedValue } from "./observing.js";
import type { Frame, Node, Scope } from "./scope.js";

/** Returns before the call is made, so that it takes no room on the stack during it. */
function prepare(callee: Node, frame: Frame, site: Site): Pick<Fn, "call"> {
  running.site = site;
  charge(1);
  const found = callee(frame);
  return found instanceof Fn ? found : { call: (args) => invoke(found, args) };
}

/** The usual numbers of arguments have closures of their own, which saves a loop. */
export function callNode(callee: Node, argumentForms: readonly Value[], scope: Scope): Node {
  const { site } = scope;
  const inner = scope.withRecur(undefined);
  const operands = argumentForms.map((form) => inner.tail(form));
  const [first, second] = operands;
  if (first && operands.length === 1) {
    return (frame) => {
      const args = [first(frame)];
      return prepare(callee, frame, site).call(args);
    };
  }
  if (first && second && operands.length === 2) {
    return (frame) => {
      const args = [first(frame), second(frame)];
      return prepare(callee, frame, site).call(args);
    };
  }
  return (frame) => {
    const args = new Array<Value>(operands.length);
    for (let index = 0; index < args.length; index++) args[index] = operands[index]?.(frame) ?? null;
    return prepare(callee, frame, site).call(args);
  };
}

/** A call whose function is itself computed, before its arguments are. */
export function computedCallNode(calleeForm: Value, argumentForms: readonly Value[], outer: Scope): Node {
  const callee = observedValue(outer.operand(calleeForm), outer);
  const slot = outer.layout.size++;
  const call = callNode((frame) => frame[slot] ?? null, argumentForms, outer);
  return (frame) => {
    frame[slot] = callee(frame);
    return call(frame);
  };
}
