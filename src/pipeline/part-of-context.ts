// An output that is a part of the context, with no template.
import type { Checks } from "../checks/checks.js";
import { asSeenBy, reachedFrom } from "../context/blame.js";
import { asFailure } from "../diagnostics/budget.js";
import type { Problem } from "../diagnostics/problem.js";
import { encodeValue } from "../formats/formats.js";
import type { Run } from "../run/run.js";
import { evaluateName } from "../template/evaluate.js";
import type { ValueContent } from "./content.js";
import type { Context, Job, Rendered } from "./job.js";
import { secretRangesInValue } from "./secrets-in-value.js";

export function encodePart(
  run: Run,
  { name, span }: ValueContent,
  job: Job,
  { env, resolver }: Context,
  checks: Checks | undefined,
): Rendered {
  const trace = { secret: false, sources: undefined };
  const placed = (problem: Problem): Problem => reachedFrom(asSeenBy(trace, problem), span, "needed for this output");
  resolver.trace = trace;
  try {
    const found = evaluateName(name.steps.length === 0 ? { kind: "item" } : name, job.scope, span, resolver);
    const value = resolver.allowed(found);
    const isWhollySecret = trace.secret;
    resolver.settle(value);
    const text = encodeValue(job.format, value, (problem) => run.report.warn(placed(problem), env));
    checks?.onValue({ value, name, span, text });
    if (!trace.secret) return { text, secretRanges: [] };
    if (isWhollySecret || job.dest === undefined) return { text, secretRanges: [[0, text.length]] };
    return { text, secretRanges: secretRangesInValue(resolver, value, job.format, text) };
  } catch (caught) {
    throw asFailure(caught).map(placed);
  }
}
