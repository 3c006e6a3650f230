import { DEFAULT_LIMITS, type Limits, limitFailure } from "./limits.js";
import { Failure, failure } from "./problem.js";
import type { Span } from "./source.js";

// A run is synchronous, so the budget of the one in progress lives here, not in an argument of every function.
// `withLimits` and `withSteps` restore it on the way out: nothing carries over to the next run.
let limits = DEFAULT_LIMITS;
let stepsLeft = Number.POSITIVE_INFINITY;
let chainLength = 0;

export function currentLimits(): Limits {
  return limits;
}

export function withLimits<T>(given: Limits, work: () => T): T {
  const outer = { limits, stepsLeft, chainLength };
  limits = given;
  stepsLeft = Number.POSITIVE_INFINITY;
  chainLength = 0;
  try {
    return work();
  } finally {
    ({ limits, stepsLeft, chainLength } = outer);
  }
}

/** Does `work`, one call from the context or a tag, with a fresh allowance of steps. */
export function withSteps<T>(work: () => T): T {
  const outer = stepsLeft;
  stepsLeft = limits.steps;
  try {
    return work();
  } finally {
    stepsLeft = outer;
  }
}

/** Pays for work or memory before it is spent. Outside a call, steps are free. */
export function charge(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) throw limitFailure("steps", limits.steps, "this call does too much work, and may never end");
}

export const CHARS_PER_STEP = 32;

/** Pays for reading or copying this many characters. */
export function chargeText(length: number): void {
  charge(length / CHARS_PER_STEP);
}

/** Refuses a string or an output of `length` before it is built. */
export function checkTextLength(length: number): void {
  const limit = limits["output-bytes"];
  if (length > limit) throw limitFailure("output-bytes", limit, "the text grows too large");
}

export function checkDepth(depth: number, what: string, span?: Span): void {
  if (depth > limits.depth) throw limitFailure("depth", limits.depth, `${what} nested too deeply`, span);
}

/** Enters a lookup or a call. Pair it with `leaveChain` in a `finally`. */
export function enterChain(): void {
  if (chainLength >= limits.chain) {
    throw limitFailure("chain", limits.chain, "too many lookups or calls within each other");
  }
  chainLength++;
}

export function leaveChain(): void {
  chainLength--;
}

/** What was caught, as a failure. JavaScript's own limits count as porter's; anything else is a bug, thrown on. */
export function asFailure(caught: unknown): Failure {
  if (caught instanceof Failure) return caught;
  if (!(caught instanceof RangeError)) throw caught;
  if (caught.message.includes("call stack")) {
    return failure({
      code: "limit",
      message: "lookups, calls or data go deeper than the stack can hold",
      help: ["look for endless recursion; --limit chain=n and --limit depth=n cannot go past the stack"],
      outOfStack: true,
    });
  }
  if (!/length|too big|size exceeded/i.test(caught.message)) throw caught;
  return failure({
    code: "limit",
    message: "a value grows larger than Node can hold, whatever --limit output-bytes allows",
  });
}
