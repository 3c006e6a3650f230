import { asSeenBy, reachedFrom } from "../context/blame.js";
import type { Scope } from "../context/scope.js";
import { asFailure } from "../diagnostics/budget.js";
import type { Span } from "../diagnostics/source.js";
import { isEmptyValue } from "../template/emptiness.js";
import { evaluateName } from "../template/evaluate.js";
import type { Name } from "../template/nodes.js";
import type { Context } from "./job.js";

/** An output's `:when`. */
export interface Condition {
  readonly name: Name;
  readonly span: Span;
}

/** Tests as `{{#if}}` does. */
export function holds({ name, span }: Condition, scope: Scope, { resolver }: Context): boolean {
  const trace = { secret: false, sources: undefined };
  resolver.trace = trace;
  try {
    const value = evaluateName(name, scope, span, resolver);
    if (typeof value === "string") resolver.options.observer?.onTest(value, span, false);
    return !isEmptyValue(value);
  } catch (caught) {
    throw asFailure(caught).map((problem) => reachedFrom(asSeenBy(trace, problem), span, "needed for this test"));
  }
}
