import type { Problem } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";

/** A tag whose whole value is nil, in a place that has no way to say so. */
export function nilProblem(tag: Span): Problem {
  return {
    code: "nil-value",
    message: "this tag's value is nil, which cannot be written here",
    span: tag,
    help: ['give it a value, a default such as (or [:key] ""), or a section around the tag'],
  };
}
