import { DEFAULT_LIMITS, type Limits, limitFailure } from "./limits.js";
import { Failure, failure, type Problem } from "./problem.js";
import type { Source, Span } from "./source.js";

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
  /** How many values and tags the run has read. It keeps them all, so they are what costs its memory. */
  items = 0;
  /** The size of the outputs, and of the results of the context's calls. The run keeps those too. */
  made = 0;
  /** By all the calls that have ended. */
  stepsSpent = 0;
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
let budget = new Budget({ ...DEFAULT_LIMITS, items: Number.POSITIVE_INFINITY });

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
    budget.stepsSpent += budget.limits.steps - budget.stepsLeft;
    budget.stepsLeft = outer;
  }
}

export function stepsSpent(): number {
  return budget.stepsSpent;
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

/** Counts what is read at `offset`. A key or a value is one item; a collection or a tag costs more, and is two. */
export function countItem(source: Source, offset: number, items = 1): void {
  budget.items += items;
  if (budget.items > budget.limits.items) throw tooManyItems(source.span(offset));
  allowCancelling(1);
}

/** Reading and printing a number can take the square of its length. Up to this many digits, that is nothing. */
const FREE_DIGITS = 100;

/** Counts a number of `length` digits, before it is read. */
export function countDigits(source: Source, offset: number, length: number): void {
  if (length > FREE_DIGITS) countItem(source, offset, Math.floor((length / FREE_DIGITS) ** 2));
}

/** What is made has no place in a file to remember, so it costs far less than what is read. */
const MADE_PER_ITEM = 10;

/** Counts what the run has made and keeps. A value is one, and so are `CHARS_PER_STEP` characters. */
export function countMade(size: number, span?: Span): void {
  const { items } = budget.limits;
  budget.made += size;
  if (budget.made > items * MADE_PER_ITEM) {
    throw limitFailure("items", items, "the outputs and the results of calls are too large to keep", span);
  }
}

export function itemsLeft(): number {
  return budget.limits.items - budget.items;
}

export function tooManyItems(span?: Span): Failure {
  return limitFailure("items", budget.limits.items, "there are too many keys, values and tags", span);
}

/** A problem costs the time and memory of about this many items. */
const ITEMS_PER_PROBLEM = 50;

/** What to end a list of `count` problems with, if it may grow no longer. */
export function tooManyProblems(count: number): Problem | undefined {
  const { items } = budget.limits;
  if (count * ITEMS_PER_PROBLEM < items) return undefined;
  return limitFailure("items", items, "there are too many mistakes to list them all").problems[0];
}

/** Does `work`, which keeps nothing of what it reads, with an allowance of items of its own. */
export function withOwnItems<T>(work: () => T): T {
  return withItemsGivenBack(() => {
    budget.items = 0;
    return work();
  });
}

/** Does `work`, which keeps nothing of what it reads. */
export function withItemsGivenBack<T>(work: () => T): T {
  const outer = budget.items;
  try {
    return work();
  } finally {
    budget.items = outer;
  }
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
