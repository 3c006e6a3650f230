// Vectors, maps and sets as they are written in code.

import { charge } from "../../diagnostics/budget.js";
import { ArrayMap, ArraySet, ArrayVector } from "../../edn/collections.js";
import { describeValue } from "../../edn/describe.js";
import { Collection, EdnMap, type EdnSet, EdnVector, Sym, type Value } from "../../edn/values.js";
import { CLOSURE_COST, OBJECT_COST } from "../runtime/costs.js";
import { illegalArgument } from "../runtime/exceptions.js";
import { running } from "../runtime/trail.js";
import { withoutTypeHint } from "./definitions.js";
import type { Frame, Node, Scope } from "./scope.js";

type Literal = EdnVector | EdnMap | EdnSet;

const isScalar = (form: Value): boolean => !(form instanceof Sym || form instanceof Collection);

function analyseItems(forms: readonly Value[], scope: Scope): (frame: Frame) => readonly Value[] {
  if (forms.every(isScalar)) return () => forms;
  const nodes = forms.map((form) => scope.operand(form));
  const cost = OBJECT_COST + 1 + nodes.length / 2;
  return (frame) => {
    charge(cost);
    const items = new Array<Value>(nodes.length);
    for (let index = 0; index < items.length; index++) items[index] = nodes[index]?.(frame) ?? null;
    return items;
  };
}

function checkDistinct(keys: ArrayMap, scope: Scope): void {
  const position = keys.firstDuplicate();
  if (position < 0) return;
  running.site = scope.site;
  throw illegalArgument(`duplicate key: ${describeValue(keys.keyList[position] ?? null)}`);
}

function analyseBare(form: Literal, scope: Scope): (frame: Frame) => Literal {
  if (form instanceof EdnMap) {
    const [keys, values] = [analyseItems(form.keys(), scope), analyseItems(form.values(), scope)];
    const mayRepeat = !form.keys().every(isScalar);
    return (frame) => {
      const map = new ArrayMap(keys(frame), values(frame));
      if (mayRepeat) checkDistinct(map, scope);
      return map;
    };
  }
  const items = analyseItems(form.toArray(), scope);
  if (form instanceof EdnVector) return (frame) => new ArrayVector(items(frame));
  if (form.toArray().every(isScalar)) {
    const constant = new ArraySet(form.toArray());
    return () => constant;
  }
  return (frame) => {
    const set = new ArraySet(items(frame));
    checkDistinct(set.members, scope);
    return set;
  };
}

export function analyseLiteral(form: Literal, scope: Scope): Node {
  const bare = analyseBare(form, scope);
  const written = withoutTypeHint(form.meta);
  if (written === undefined) return bare;
  const meta = scope.operand(written);
  return (frame) => {
    charge(CLOSURE_COST);
    const given = meta(frame);
    const made = bare(frame);
    // A set of constants is the one literal that is not made anew each time.
    const own = made instanceof ArraySet ? new ArraySet(made.toArray()) : made;
    own.meta = given instanceof EdnMap ? given : null;
    return own;
  };
}
