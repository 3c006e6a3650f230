import { type Failure, failure } from "../diagnostics/problem.js";
import type { Location } from "./location.js";

/** `chain` starts at the location that its last one leads back to. */
export function cycleFailure(chain: readonly Location[]): Failure {
  // Starting at the earliest place makes it one problem, whichever of its values was asked for first.
  const offsets = chain.map((location) => location.setting.span?.start ?? 0);
  const first = offsets.indexOf(offsets.reduce((a, b) => Math.min(a, b)));
  const turned = [...chain.slice(first), ...chain.slice(0, first)];
  const paths = turned.map((location) => location.pathText);
  return failure({
    code: "cycle",
    message: `${paths[0]} depends on itself: ${[...paths, paths[0]].join(" -> ")}`,
    span: turned[0]?.setting.span,
    notes: turned
      .slice(1)
      .map((location) => ({ message: `through ${location.pathText}`, span: location.setting.span })),
    help: ["give one of these a value of its own; a lookup sees the merged context, never an earlier layer"],
  });
}
