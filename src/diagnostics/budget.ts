import { DEFAULT_LIMITS, type Limits, limitFailure } from "./limits.js";
import { Failure, failure } from "./problem.js";
import type { Span } from "./source.js";

/** An `AbortSignal`, or anything else that can say so. A run never yields, so it asks rather than listens. */
export interface CancelSignal {
  readonly aborted: boolean;
}

/** Thrown through everything when a run is cancelled. It is no `Failure`, so nothing reports or catches it. */
export class Cancelled extends Error {}

const STEPS_BETWEEN_POLLS = 20_000;

/** What one run may still spend. */
export class Budget {
  /** Of the call in progress. Outside a call, steps are free. */
  stepsLeft = Number.POSITIVE_INFINITY;
  chainLength = 0;
  stepsUntilPoll = STEPS_BETWEEN_POLLS;

  constructor(
    readonly limits: Limits,
    private readonly signal?: CancelSignal,
  ) {}

  throwIfCancelled(): void {
    this.stepsUntilPoll = STEPS_BETWEEN_POLLS;
    if (this.signal?.aborted) throw new Cancelled();
  }
}

// Nearly every function spends, so the budget of the run in progress is found here rather than passed to each.
let budget = new Budget(DEFAULT_LIMITS);

export function withBudget<T>(given: Budget, work: () => T): T {
  const outer = budget;
  budget = given;
  try {
    return work();
  } finally {
    budget = outer;
  }
}

export function withLimits<T>(limits: Limits, work: () => T): T {
  return withBudget(new Budget(limits), work);
}

export function currentLimits(): Limits {
  return budget.limits;
}

/** Does `work`, one call from the context or a tag, with a fresh allowance of steps. */
export function withSteps<T>(work: () => T): T {
  const outer = budget.stepsLeft;
  budget.stepsLeft = budget.limits.steps;
  try {
    return work();
  } finally {
    budget.stepsLeft = outer;
  }
}

/** Pays for work or memory before it is spent. */
export function charge(steps: number): void {
  budget.stepsLeft -= steps;
  if (budget.stepsLeft < 0) {
    throw limitFailure("steps", budget.limits.steps, "this call does too much work, and may never end");
  }
  allowCancelling(steps);
}

/** Lets a cancelled run end here, once enough work has been done since the signal was last asked. */
export function allowCancelling(steps: number): void {
  budget.stepsUntilPoll -= steps;
  if (budget.stepsUntilPoll < 0) budget.throwIfCancelled();
}

export const CHARS_PER_STEP = 32;

/** Pays for reading or copying this many characters. */
export function chargeText(length: number): void {
  charge(length / CHARS_PER_STEP);
}

/** Refuses a string or an output of `length` before it is built. */
export function checkTextLength(length: number): void {
  const limit = budget.limits["output-bytes"];
  if (length > limit) throw limitFailure("output-bytes", limit, "the text grows too large");
}

export function checkDepth(depth: number, what: string, span?: Span): void {
  const { limits } = budget;
  if (depth > limits.depth) throw limitFailure("depth", limits.depth, `${what} nested too deeply`, span);
}

/** Enters a lookup or a call. Pair it with `leaveChain` in a `finally`. */
export function enterChain(): void {
  const { limits, chainLength } = budget;
  if (chainLength >= limits.chain) {
    throw limitFailure("chain", limits.chain, "too many lookups or calls within each other");
  }
  allowCancelling(1);
  budget.chainLength++;
}

export function leaveChain(): void {
  budget.chainLength--;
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
  if (!/length|too big|size exceeded|out of memory/i.test(caught.message)) throw caught;
  return failure({
    code: "limit",
    message: "a value grows larger than porter can hold, whatever --limit output-bytes allows",
  });
}
