// Vars that hold another value for a while, under `binding` or `with-redefs`.
import { charge } from "../../diagnostics/budget.js";
import type { Value } from "../../edn/values.js";
import type { Var } from "./var.js";

/** `value` is whichever of the two values the var does not hold now. */
export interface Binding {
  readonly target: Var;
  value: Value | undefined;
}

let active: readonly Binding[] = [];

function exchange(bindings: readonly Binding[], direction: 1 | -1): void {
  for (const binding of direction === 1 ? bindings : bindings.toReversed()) {
    [binding.target.value, binding.value] = [binding.value, binding.target.value];
    binding.target.bindings += direction;
  }
}

export function withBindings(bindings: readonly Binding[], work: () => Value): Value {
  const outer = active;
  charge(outer.length / 4);
  active = outer.concat(bindings);
  exchange(bindings, 1);
  try {
    return work();
  } finally {
    exchange(bindings, -1);
    active = outer;
  }
}

/** A value of the context must not depend on the bindings of the call that happened to ask for it first. */
export function withoutBindings(work: () => Value): Value {
  const outer = active;
  if (outer.length === 0) return work();
  active = [];
  exchange(outer, -1);
  try {
    return work();
  } finally {
    exchange(outer, 1);
    active = outer;
  }
}
