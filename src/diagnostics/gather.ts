import { asFailure } from "./budget.js";
import { Failure, type Problem } from "./problem.js";
import type { Span } from "./source.js";

/** Does every step, and throws the problems of all that failed together. A limit ends it at once. */
export function gather<T>(steps: readonly (() => T)[]): T[] {
  const results: T[] = [];
  const problems: Problem[] = [];
  for (const step of steps) {
    try {
      results.push(step());
    } catch (caught) {
      const found = asFailure(caught).problems;
      for (const problem of found) problems.push(problem);
      if (found.some(({ code }) => code === "limit")) break;
    }
  }
  if (results.length < steps.length) throw new Failure(problems);
  return results;
}

/** Does `work`, and places at `span` each of its problems that has no place of its own. */
export function placedAt<T>(span: Span | undefined, work: () => T, secret = false): T {
  try {
    return work();
  } catch (caught) {
    throw asFailure(caught).map((problem) =>
      problem.span === undefined ? { ...problem, span, secret: secret || problem.secret } : problem,
    );
  }
}
