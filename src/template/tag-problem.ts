import { asSeenBy, reachedFrom } from "../context/blame.js";
import type { Trace } from "../context/location.js";
import { PathMissing } from "../context/lookups.js";
import { pathText } from "../context/path.js";
import type { Problem } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import type { Missing } from "../edn/values.js";
import { writtenPath } from "./evaluate.js";
import { FOREIGN_HELP } from "./names.js";
import type { Name } from "./nodes.js";

export interface NamedTag {
  readonly name: Name | string;
  readonly span: Span;
}

/** A problem that was met while rendering `tag`, with the tag's part in it. */
export function atTag(problem: Problem, { name, span }: NamedTag, trace: Trace): Problem {
  const placed = reachedFrom(asSeenBy(trace, problem), span, "needed by this tag");
  const isEmpty = problem.code === "missing-value" || problem.code === "nil-value";
  if (!isEmpty || placed.emptyPath !== undefined || typeof name === "string" || name.kind !== "path") return placed;
  return { ...placed, emptyPath: userText(writtenPath(name)) };
}

/** The problem of a tag whose whole value is missing. */
export function missingAtTag(missing: Missing, { name, span }: NamedTag): Problem {
  const problem = missing.toProblem();
  if (!(missing instanceof PathMissing) || problem.span !== span) return problem;
  const isKeyword = typeof name !== "string" && name.kind === "path" && name.isKeyword;
  const emptyPath = userText(isKeyword ? writtenPath(name) : pathText(missing.miss.steps));
  // As in a GitHub workflow's ${{ github.ref }}.
  const looksForeign = span.source.text[span.start - 1] === "$";
  return { ...problem, emptyPath, help: looksForeign ? [...(problem.help ?? []), FOREIGN_HELP] : problem.help };
}
