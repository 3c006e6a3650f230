// When work starts, and when it gives way to the editor. Runs are synchronous, so giving way means starting over.
import { Cancelled, type CancelSignal } from "../diagnostics/budget.js";

/** Long enough for messages that were sent together to be handled first. */
const QUIET_MS = 4;
const FIRST_PATIENCE_MS = 25;
const MOST_PATIENCE_MS = 2000;
/** Most answers take milliseconds, and are wanted even though the user types on. */
const QUESTION_PATIENCE_MS = 1000;

export class Scheduler {
  private timer: NodeJS.Timeout | undefined;
  /** How long the next check goes on although there is input. It grows, or a stream of questions would starve it. */
  private patience = 0;
  private givesWayAt = 0;
  readonly signal: CancelSignal;

  constructor(
    private readonly check: () => void,
    hasInput: () => boolean,
  ) {
    const mustGiveWay = (): boolean => performance.now() >= this.givesWayAt && hasInput();
    this.signal = {
      get aborted() {
        return mustGiveWay();
      },
    };
  }

  /** After a change. */
  checkSoon(): void {
    this.patience = 0;
    this.wait();
  }

  /** Puts off a check that is about to start. */
  postpone(): void {
    if (this.timer !== undefined) this.wait();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** Throws `Cancelled` if `work` takes long and the editor has moved on. */
  answer<T>(work: () => T): T {
    this.givesWayAt = performance.now() + QUESTION_PATIENCE_MS;
    return work();
  }

  private wait(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.start(), QUIET_MS);
  }

  private start(): void {
    this.timer = undefined;
    this.givesWayAt = performance.now() + this.patience;
    try {
      this.check();
    } catch (caught) {
      if (!(caught instanceof Cancelled)) throw caught;
      this.patience = Math.min(this.patience * 2 + FIRST_PATIENCE_MS, MOST_PATIENCE_MS);
      this.wait();
    }
  }
}
