// Sequences as cells. `sequence.ts` turns any collection into one.

import { charge } from "../../diagnostics/budget.js";
import { EdnSeq, type Value } from "../../edn/values.js";
import { OBJECT_COST } from "../runtime/costs.js";

export abstract class Seq extends EdnSeq {
  /** Undefined if it is empty. */
  abstract first(): Value | undefined;
  abstract rest(): Seq;

  /** How many items it has, if that is known without walking it. */
  knownSize(): number | undefined {
    return undefined;
  }

  override toArray(): readonly Value[] {
    const items: Value[] = [];
    for (const item of this) {
      // The slot, and an item such as a map entry that only now takes up memory.
      charge(2);
      items.push(item);
    }
    return items;
  }

  [Symbol.iterator](): IterableIterator<Value> {
    return new SeqIterator(this);
  }
}

class SeqIterator implements IterableIterator<Value> {
  private started = false;

  constructor(private cell: Seq) {}

  next(): IteratorResult<Value> {
    charge(1);
    if (this.started) this.cell = this.cell.rest();
    this.started = true;
    const value = this.cell.first();
    return value === undefined ? { done: true, value } : { done: false, value };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

export class EmptyList extends Seq {
  first(): undefined {
    return undefined;
  }

  rest(): Seq {
    return EMPTY_LIST;
  }

  override knownSize(): number {
    return 0;
  }
}

export const EMPTY_LIST: Seq = new EmptyList();

export class Cons extends Seq {
  constructor(
    private readonly head: Value,
    private readonly tail: Seq,
  ) {
    super();
    charge(OBJECT_COST);
  }

  first(): Value {
    return this.head;
  }

  rest(): Seq {
    return this.tail;
  }
}

/** What `conj` makes of a list. */
export class ListCell extends Cons {
  private readonly size: number;

  constructor(head: Value, tail: Seq) {
    super(head, tail);
    this.size = (tail.knownSize() ?? 0) + 1;
  }

  override knownSize(): number {
    return this.size;
  }
}

/** Anything with items at positions. */
export interface Indexed {
  readonly size: number;
  nth(index: number): Value | undefined;
}

export class IndexedSeq extends Seq {
  constructor(
    private readonly source: Indexed,
    private readonly index: number,
    /** Whether it is the rest of a list, and so a list. */
    readonly ofList = false,
  ) {
    super();
  }

  first(): Value | undefined {
    return this.source.nth(this.index);
  }

  rest(): Seq {
    return this.skip(1);
  }

  skip(count: number): Seq {
    return count < this.knownSize() ? new IndexedSeq(this.source, this.index + count, this.ofList) : EMPTY_LIST;
  }

  override knownSize(): number {
    return this.source.size - this.index;
  }
}
