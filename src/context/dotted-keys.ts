// A dotted path such as `labels.example.io/role`, where a key itself has dots in it.
import { asFailure } from "../diagnostics/budget.js";
import { EdnMap, type Value } from "../edn/values.js";
import { LooseKey, type Step, stepInto } from "./path.js";

interface Route {
  readonly steps: readonly Step[];
  /** How many of the written steps lead through keys that exist. */
  readonly followed: number;
}

/** `steps`, with neighbours joined wherever that leads further through keys that exist. */
export function withDottedKeys(steps: readonly Step[], root: Value): readonly Step[] {
  return furthestRoute(steps, root).steps;
}

/** A broken value is there, though it leads nowhere. */
export function tryStep(holder: Value, step: Step): Value | undefined {
  try {
    return stepInto(holder, step);
  } catch (caught) {
    asFailure(caught);
    return null;
  }
}

function furthestRoute(steps: readonly Step[], holder: Value): Route {
  let best: Route = { steps, followed: 0 };
  for (let length = 1; best.followed < steps.length && length <= steps.length; length++) {
    const step = joined(steps.slice(0, length));
    if (step === undefined || (length > 1 && !(holder instanceof EdnMap))) break;
    const next = tryStep(holder, step);
    if (next === undefined) continue;
    const rest = furthestRoute(steps.slice(length), next);
    const followed = length + rest.followed;
    if (followed > best.followed) best = { steps: [step, ...rest.steps], followed };
  }
  return best;
}

function joined(steps: readonly Step[]): Step | undefined {
  if (steps.length === 1) return steps[0];
  const names = steps.filter((step) => step instanceof LooseKey);
  return names.length === steps.length ? new LooseKey(names.map(({ text }) => text).join(".")) : undefined;
}
