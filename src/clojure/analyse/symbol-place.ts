// Where a symbol was written. Only collections keep their places.
import type { Failure } from "../../diagnostics/problem.js";
import type { Span } from "../../diagnostics/source.js";
import { ArrayList, ArrayMap, ArraySet, ArrayVector } from "../../edn/collections.js";
import { Collection, type Sym, type Value } from "../../edn/values.js";
import type { Scope } from "./scope.js";

function childrenOf(form: Value): readonly Value[] {
  if (form instanceof ArrayMap) return form.entries().flat();
  return form instanceof ArrayList || form instanceof ArrayVector || form instanceof ArraySet ? form.toArray() : [];
}

/** Macros move a symbol but never copy it, so it can be found in the form as it was read. */
export function spanWithin(form: Value, symbol: Sym, seen: Set<Value>): Span | undefined {
  if (!(form instanceof Collection) || seen.has(form)) return undefined;
  seen.add(form);
  for (const [index, child] of childrenOf(form).entries()) {
    const span = child === symbol ? form.childSpan(index) : spanWithin(child, symbol, seen);
    if (span !== undefined) return span;
  }
  return undefined;
}

export function placeAt(refusal: Failure, symbol: Sym, scope: Scope): Failure {
  const span = spanWithin(scope.unit.form, symbol, new Set());
  return refusal.map((problem) => ({ ...problem, span }));
}
