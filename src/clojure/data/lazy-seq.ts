import { charge, currentLimits } from "../../diagnostics/budget.js";
import { limitFailure } from "../../diagnostics/limits.js";
import type { Value } from "../../edn/values.js";
import { CLOSURE_COST, MACHINE_COST, OBJECT_COST } from "../runtime/costs.js";
import { exception, JavaException } from "../runtime/exceptions.js";
import { running, type Site } from "../runtime/trail.js";
import { EMPTY_LIST, Seq } from "./seq.js";

/** A function that recurses through a pipeline has several sequences open for each of its calls. */
const SEQUENCES_PER_CALL = 5;

/** How many sequences are being realised, each for the one before. */
let nesting = 0;

export abstract class LazySeq extends Seq {
  protected head: Value | undefined = undefined;
  /** Undefined until it is realised. */
  protected tail: Seq | undefined = undefined;

  protected abstract realise(): void;

  get realised(): boolean {
    return this.tail !== undefined;
  }

  first(): Value | undefined {
    if (this.tail === undefined) this.force();
    return this.head;
  }

  rest(): Seq {
    if (this.tail === undefined) this.force();
    return this.tail ?? EMPTY_LIST;
  }

  private force(): void {
    const { chain } = currentLimits();
    if (nesting >= chain * SEQUENCES_PER_CALL)
      throw limitFailure("chain", chain, "too many lazy sequences within each other");
    nesting++;
    try {
      this.realise();
    } finally {
      nesting--;
    }
  }
}

class DeferredSeq extends LazySeq {
  private readonly site: Site = running.site;

  constructor(private produce: (() => Seq) | undefined) {
    super();
  }

  /** One that gives another is unwrapped in a loop, so that a long run of them needs no stack. */
  protected realise(): void {
    const outer = running.site;
    let found = this.step();
    while (found instanceof DeferredSeq && !found.realised) found = found.step();
    this.head = found.first();
    this.tail = found.rest();
    this.produce = undefined;
    running.site = outer;
  }

  private step(): Seq {
    charge(1);
    running.site = this.site;
    const found = this.produce?.() ?? EMPTY_LIST;
    this.produce = () => found;
    return found;
  }
}

/** An iterator, shared by the cells that it fills. */
interface Feed {
  readonly iterator: Iterator<Value>;
  readonly site: Site;
  busy: boolean;
  /** A generator that has thrown looks finished, which would cut the sequence short. */
  thrown: unknown;
}

class FedSeq extends LazySeq {
  constructor(private readonly feed: Feed) {
    super();
  }

  protected realise(): void {
    const { feed } = this;
    if (feed.thrown !== undefined) throw feed.thrown;
    if (feed.busy) throw exception("IllegalStateException", "a lazy sequence needs its own next item");
    // Whoever holds the head keeps every cell.
    charge(OBJECT_COST);
    const outer = running.site;
    running.site = feed.site;
    feed.busy = true;
    try {
      const next = feed.iterator.next();
      this.head = next.done ? undefined : next.value;
      this.tail = next.done ? EMPTY_LIST : new FedSeq(feed);
    } catch (thrown) {
      feed.thrown = thrown;
      if (thrown instanceof JavaException) charge(MACHINE_COST);
      throw thrown;
    }
    feed.busy = false;
    running.site = outer;
  }
}

/** Clojure's `lazy-seq`: `produce` runs once, when the first item is needed. */
export function deferred(produce: () => Seq): Seq {
  charge(CLOSURE_COST + OBJECT_COST);
  return new DeferredSeq(produce);
}

/** The items of an iterator, usually a generator, each taken when it is needed. */
export function lazily(iterator: Iterator<Value>): Seq {
  charge(MACHINE_COST);
  return new FedSeq({ iterator, site: running.site, busy: false, thrown: undefined });
}
