// `--print-ctx` and `--print-injections`.

import { asSeenBy } from "../context/blame.js";
import type { Resolver } from "../context/resolver.js";
import { asFailure } from "../diagnostics/budget.js";
import { printEdn } from "../edn/print.js";
import type { Missing } from "../edn/values.js";
import { displayable } from "../explain/displayable.js";
import { encodeOnOneLine, encodeValue } from "../formats/formats.js";
import { formatFor } from "../run/option-values.js";
import type { RenderOptions } from "../run/options.js";
import type { Run } from "../run/run.js";
import { dataLayer } from "./open-context.js";

/** The whole context. A missing value is nil, with a warning. */
export function contextText(run: Run, resolver: Resolver, { format = "text", dest }: RenderOptions): string {
  const name = formatFor(format, dest);
  const warn = (missing: Missing): void => run.report.add({ ...missing.toProblem(), severity: "warning" });
  try {
    resolver.assertFinite(resolver.root);
    const value = displayable(resolver.root, warn);
    // With no format: EDN on one line, as the Clojure tool prints it.
    return name === "text" ? `${encodeOnOneLine(value)}\n` : encodeValue(name, value);
  } catch (caught) {
    throw asFailure(caught).map((problem) =>
      problem.span === undefined ? asSeenBy(resolver.trace, problem) : problem,
    );
  }
}

export function injectionsText({ injections }: RenderOptions): string {
  return `${printEdn(injections === undefined ? null : dataLayer("--injections", injections, "replace").map)}\n`;
}
