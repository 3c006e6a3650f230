// The one way by which a value gets into an answer. It masks what `explain` masks.
import { asSeenBy } from "../context/blame.js";
import { keyName } from "../context/path.js";
import type { Resolver } from "../context/resolver.js";
import { asFailure } from "../diagnostics/budget.js";
import { printable } from "../diagnostics/excerpt.js";
import { Failure } from "../diagnostics/problem.js";
import { Report } from "../diagnostics/report.js";
import { MASK } from "../diagnostics/user-text.js";
import { Keyword, Missing, type Value } from "../edn/values.js";
import { Explainer } from "../explain/explain.js";
import type { Context } from "../pipeline/job.js";

const LONGEST = 400;

export const NO_VALUE = "<no value>";

export class Masking {
  private readonly explainers = new Map<Resolver, Explainer>();

  /** `report` is that of the run which read the layers. Nothing is added to it. */
  constructor(private readonly report: Report) {}

  /** On one line. `secret` says whether a secret was read on the way to it. */
  valueText(value: Value | Failure, secret: boolean, { env, resolver }: Context): string {
    if (value instanceof Missing) return NO_VALUE;
    if (value instanceof Failure) return this.brokenText(value, secret, env);
    const explainer = this.explainers.get(resolver) ?? new Explainer(resolver, false);
    this.explainers.set(resolver, explainer);
    const trace = { secret, sources: undefined };
    try {
      const text = resolver.tracing(trace, () => explainer.textOf(value, secret));
      return printable(text.length > LONGEST ? `${text.slice(0, LONGEST).replace(/[\ud800-\udbff]$/, "")}…` : text);
    } catch (caught) {
      return this.brokenText(asFailure(caught), trace.secret, env);
    }
  }

  /** Undefined for a key that is no name, and for a secret that was misread as a key. */
  nameOfKey(key: Value): string | undefined {
    if (typeof key === "object" && !(key instanceof Keyword)) return undefined;
    const name = keyName(key);
    return this.report.secrets.withoutKeys(name) === name ? printable(name) : undefined;
  }

  private brokenText({ problems }: Failure, secret: boolean, env: string | undefined): string {
    const scratch = new Report(false, this.report.secrets);
    for (const first of problems.slice(0, 1)) {
      const problem = asSeenBy({ secret, sources: undefined }, first);
      // It is the stand-in for an encrypted value that fails, and the real one may not.
      if (this.report.gaps.behind(problem, env) === "values") return MASK;
      scratch.add(problem);
    }
    return `<broken> ${scratch.diagnostics()[0]?.message ?? ""}`;
  }
}
