// Where the running code is. A throw leaves this as it was, so whoever catches can see where it came from, and then
// unwinds. That keeps a `try` out of every call, and the JavaScript frames small.
import { enterChain, leaveChain } from "../../diagnostics/budget.js";
import type { Collection } from "../../edn/values.js";

/** A form that was read from a source. */
export type Site = Collection | undefined;

const LONGEST_TRAIL = 5;

export const running: { site: Site } = { site: undefined };
/** The first `depth` are in progress. Popping would make V8 shrink and regrow the array for each call. */
const callers: Site[] = [];
let depth = 0;

export function enterCall(): void {
  enterChain();
  callers[depth++] = running.site;
}

export function leaveCall(): void {
  leaveChain();
  running.site = callers[--depth];
  callers[depth] = undefined;
}

export function callDepth(): number {
  return depth;
}

/** Leaves the calls that a throw has cut short. */
export function unwindTo(target: number): void {
  while (depth > target) leaveCall();
}

/** The running form, then the nearest calls above `floor` that led to it, each once. */
export function trailAbove(floor: number): Collection[] {
  const trail = running.site === undefined ? [] : [running.site];
  for (let index = depth - 1; index >= floor && trail.length < LONGEST_TRAIL; index--) {
    const site = callers[index];
    if (site !== undefined && !trail.includes(site)) trail.push(site);
  }
  return trail;
}
