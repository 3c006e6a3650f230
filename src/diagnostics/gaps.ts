// What a run that only checks could not read, and the problems that may be due to nothing but that.
import type { Code } from "./codes.js";
import type { Problem } from "./problem.js";
import type { Span } from "./source.js";

/** `values`: a layer has stand-ins for its encrypted values. `layer`: a layer was skipped. */
export type Gap = "values" | "layer";

/** A stand-in has the key and the type of its value, and these depend on more. */
const DUE_TO_A_VALUE: readonly Code[] = [
  "call-failed",
  "missing-value",
  "nil-value",
  "schema-violation",
  "unsafe-place",
  "cannot-encode",
  "invalid-output",
  "bad-destination",
  "bad-partial",
  "unreadable-file",
  "access-denied",
  "unescaped-value",
  "ambiguous-value",
  "text-as-boolean",
];

const DUE_TO_A_LAYER: readonly Code[] = [
  "missing-value",
  "nil-value",
  "schema-violation",
  "bad-merge",
  "unknown-section",
  "doubtful-lookup",
  "mistyped-override",
  "mistyped-key",
  "unused-key",
];

export class Gaps {
  private readonly envsWith: Record<Gap, Set<string | undefined>> = { values: new Set(), layer: new Set() };

  add(gap: Gap, env: string | undefined): void {
    this.envsWith[gap].add(env);
  }

  /** The gap without which `problem` might not be there. */
  behind(problem: Problem, env: string | undefined): Gap | undefined {
    if (this.has("layer", env) && DUE_TO_A_LAYER.includes(problem.code)) return "layer";
    if (!this.has("values", env) || !problem.secret || problem.aboutShape) return undefined;
    return DUE_TO_A_VALUE.includes(problem.code) && !isRealValue(problem.span) ? "values" : undefined;
  }

  private has(gap: Gap, env: string | undefined): boolean {
    const envs = this.envsWith[gap];
    return env === undefined ? envs.size > 0 : envs.has(env) || envs.has(undefined);
  }
}

/** Whether a secrets layer of plain data spells it out. */
function isRealValue(span: Span | undefined): boolean {
  if (span === undefined || !span.source.secret || span.source.kind !== "data") return false;
  return !span.source.text.slice(span.start, span.end).includes("ENC[");
}
