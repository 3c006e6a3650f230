import { type Failure, failure } from "./problem.js";
import type { Span } from "./source.js";

const MEGABYTE = 1024 * 1024;

/** The name of a limit, as `--limit name=n` spells it. */
export type LimitName =
  "context-bytes" | "template-bytes" | "output-bytes" | "items" | "depth" | "chain" | "steps" | "program-seconds";
export type Limits = Readonly<Record<LimitName, number>>;

export const DEFAULT_LIMITS: Limits = {
  "context-bytes": 64 * MEGABYTE,
  "template-bytes": 8 * MEGABYTE,
  "output-bytes": 128 * MEGABYTE,
  items: 1_000_000,
  depth: 500,
  chain: 1000,
  steps: 10_000_000,
  "program-seconds": 60,
};

/** `what` says what grew too far, such as "the data is nested too deeply". */
export function limitFailure(name: LimitName, limit: number, what: string, span?: Span): Failure {
  return failure({
    code: "limit",
    message: `${what}: the ${name} limit is ${limit}`,
    span,
    help: [`if that is intended, raise it: --limit ${name}=${Math.max(limit, 1) * 4}`],
  });
}
