// Where the running code is. A throw leaves this as it was, so whoever catches can see where it came from, and then
// unwinds. That keeps a `try` out of every call, and the JavaScript frames small.
import { enterChain, leaveChain } from "../../diagnostics/budget.js";
import type { Collection } from "../../edn/values.js";

/** A form that was read from a source. */
export type Site = Collection | undefined;

const LONGEST_TRAIL = 5;

export const running: { site: Site } = { site: undefined };
const callers: Site[] = [];

export function enterCall(): void {
  enterChain();
  callers.push(running.site);
}

export function leaveCall(): void {
  leaveChain();
  running.site = callers.pop();
}

export function callDepth(): number {
  return callers.length;
}

/** Leaves the calls that a throw has cut short. */
export function unwindTo(depth: number): void {
  while (callers.length > depth) leaveCall();
}

/** The running form, then the nearest calls above `depth` that led to it, each once. */
export function trailAbove(depth: number): Collection[] {
  const trail = running.site === undefined ? [] : [running.site];
  for (let index = callers.length - 1; index >= depth && trail.length < LONGEST_TRAIL; index--) {
    const site = callers[index];
    if (site !== undefined && !trail.includes(site)) trail.push(site);
  }
  return trail;
}
