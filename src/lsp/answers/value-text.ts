// The one way by which a value gets into an answer.
import { asSeenBy } from "../../context/blame.js";
import type { Resolver } from "../../context/resolver.js";
import { asFailure } from "../../diagnostics/budget.js";
import { printable } from "../../diagnostics/excerpt.js";
import { Failure } from "../../diagnostics/problem.js";
import { Report } from "../../diagnostics/report.js";
import { Missing, type Value } from "../../edn/values.js";
import { Explainer } from "../../explain/explain.js";

const LONGEST = 400;

export const NO_VALUE = "<no value>";

/** On one line, with its secrets masked. `secret` says whether one was read on the way to it. */
export function valueText(value: Value | Failure, secret: boolean, resolver: Resolver): string {
  if (value instanceof Missing) return NO_VALUE;
  if (value instanceof Failure) return brokenText(value, secret);
  const trace = { secret, sources: undefined };
  try {
    const text = resolver.tracing(trace, () => new Explainer(resolver, false).textOf(value, secret));
    return printable(text.length > LONGEST ? `${text.slice(0, LONGEST).replace(/[\ud800-\udbff]$/, "")}…` : text);
  } catch (caught) {
    return brokenText(asFailure(caught), trace.secret);
  }
}

function brokenText({ problems }: Failure, secret: boolean): string {
  const report = new Report();
  for (const problem of problems.slice(0, 1)) report.add(asSeenBy({ secret, sources: undefined }, problem));
  return `<broken> ${report.diagnostics()[0]?.message ?? ""}`;
}
