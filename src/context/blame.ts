// What a problem gains on its way out through the values and tags that needed the broken one.
import type { Problem } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import type { Location, Trace } from "./location.js";

/** A long chain of lookups is noted only this far. */
const MOST_NOTES = 8;

/** Adds to a problem what `location`, whose value it broke, knows. */
export function seenFrom(location: Location, problem: Problem): Problem {
  const known = asSeenBy(location, problem);
  const needsNoNote = problem.code === "cycle" || (problem.notes?.length ?? 0) >= MOST_NOTES;
  return needsNoNote ? known : reachedFrom(known, location.setting.span, `needed for ${location.pathText}`);
}

/** A problem met by something that has seen a secret may quote it. A missing value's problem knows for itself. */
export function asSeenBy(trace: Trace, problem: Problem): Problem {
  const knowsBetter = problem.code === "missing-value" && problem.secret === false;
  return trace.secret && !knowsBetter ? { ...problem, secret: true } : problem;
}

/** Places a problem at `span` if it has no place yet, and otherwise notes that `span` led there, unless that shows. */
export function reachedFrom(problem: Problem, span: Span | undefined, message: string): Problem {
  if (span === undefined) return problem;
  if (problem.span === undefined) return { ...problem, span };
  const notes = problem.notes ?? [];
  const isShown = contains(span, problem.span) || contains(span, notes.at(-1)?.span);
  return isShown ? problem : { ...problem, notes: [...notes, { message, span }] };
}

function contains(outer: Span, inner: Span | undefined): boolean {
  return inner?.source === outer.source && outer.start <= inner.start && inner.end <= outer.end;
}
