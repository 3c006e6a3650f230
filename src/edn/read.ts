import { Cancelled, itemsLeft, withOwnItems } from "../diagnostics/budget.js";
import { Failure, failure, type Problem } from "../diagnostics/problem.js";
import type { Source, Span } from "../diagnostics/source.js";
import { Reader, type ReadOptions } from "./reader.js";
import { type Check, locateMistake } from "./repair/locate.js";
import type { Value } from "./values.js";

type WholeSource = Omit<ReadOptions, "start" | "end">;

/** The one form of a source, or undefined if it has none. A second form is a failure. */
export function readOnlyForm(source: Source, options: WholeSource): { form: Value; span: Span } | undefined {
  try {
    return onlyForm(source, options);
  } catch (caught) {
    if (itemsLeft() < 0) throw caught;
    const check: Check = (edited) => problemOf(() => onlyForm(edited, options));
    throw locateMistake(source, firstProblem(caught), false, check);
  }
}

/**
 * Hands each form to `use` before it reads the next. A bracket that closes too early gives forms that fail in use
 * before the reader meets the fault, so if the rest does not parse, that is the failure.
 */
export function readEachForm(source: Source, options: WholeSource, use: (form: Value) => void): void {
  try {
    eachForm(source, options, use);
  } catch (caught) {
    if (caught instanceof Cancelled || itemsLeft() < 0) throw caught;
    // The forms that would declare an alias have not run.
    const anyAlias: WholeSource = { ...options, resolveAlias: (alias) => alias ?? "this" };
    const check: Check = (edited) => problemOf(() => eachForm(edited, anyAlias, () => {}));
    const problem = check(source);
    throw problem === undefined ? caught : locateMistake(source, problem, true, check);
  }
}

function onlyForm(source: Source, options: ReadOptions): { form: Value; span: Span } | undefined {
  const reader = new Reader(source, options);
  const form = reader.next();
  if (form === undefined) return undefined;
  const span = reader.lastSpan;
  if (reader.next() === undefined) return { form, span };
  throw failure({
    code: "edn-syntax",
    message: "a second form follows the first",
    span: reader.lastSpan,
    notes: [{ message: "the first form ends here", span: source.span(span.end - 1) }],
    help: ["look for a bracket that closes too early"],
  });
}

function eachForm(source: Source, options: ReadOptions, use: (form: Value) => void): void {
  const reader = new Reader(source, options);
  for (let form = reader.next(); form !== undefined; form = reader.next()) use(form);
}

function firstProblem(caught: unknown): Problem {
  const problem = caught instanceof Failure ? caught.problems[0] : undefined;
  if (problem === undefined) throw caught;
  return problem;
}

function problemOf(read: () => void): Problem | undefined {
  try {
    withOwnItems(read);
    return undefined;
  } catch (caught) {
    return firstProblem(caught);
  }
}
