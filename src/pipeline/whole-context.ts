// `--print-ctx`.
import { asSeenBy } from "../context/blame.js";
import { asFailure } from "../diagnostics/budget.js";
import type { Problem } from "../diagnostics/problem.js";
import { encodeOnOneLine, encodeValue } from "../formats/formats.js";
import type { FormatName } from "../formats/names.js";
import { displayable } from "./displayable.js";
import type { Context } from "./job.js";

/** The whole context. A missing value is nil, with a warning. */
export function contextText({ resolver }: Context, format: FormatName, warn: (problem: Problem) => void): string {
  try {
    resolver.assertFinite(resolver.root);
    const value = displayable(resolver.root, (missing) => warn(missing.toProblem()));
    const warnOfValue = (problem: Problem): void => warn(asSeenBy(resolver.trace, problem));
    // With no format: EDN on one line, as the Clojure tool prints it.
    return format === "text" ? `${encodeOnOneLine(value)}\n` : encodeValue(format, value, warnOfValue);
  } catch (caught) {
    throw asFailure(caught).map((problem) =>
      problem.span === undefined ? asSeenBy(resolver.trace, problem) : problem,
    );
  }
}
