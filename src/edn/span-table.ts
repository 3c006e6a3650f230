import type { Source, Span } from "../diagnostics/source.js";

/** The offsets of every collection of one source, in one array: far cheaper than an object for each place. */
export class SpanTable {
  private offsets = new Int32Array(256);
  private length = 0;

  constructor(readonly source: Source) {}

  /**
   * Records where a collection stands. `children` holds a start and an end for each child; only its part from
   * `from` up to `to` is used.
   */
  place<T extends { spans: SpanTable | undefined; spanRow: number }>(
    collection: T,
    start: number,
    end: number,
    children: readonly number[],
    from = 0,
    to = children.length,
  ): T {
    let next = this.length;
    const needed = next + 2 + to - from;
    if (needed > this.offsets.length) {
      const larger = new Int32Array(needed * 2);
      larger.set(this.offsets);
      this.offsets = larger;
    }
    const offsets = this.offsets;
    collection.spans = this;
    collection.spanRow = next >> 1;
    offsets[next++] = start;
    offsets[next++] = end;
    for (let index = from; index < to; index++) offsets[next++] = children[index] ?? start;
    this.length = next;
    return collection;
  }

  spanAt(row: number): Span {
    return this.source.span(this.offsets[row * 2] ?? 0, this.offsets[row * 2 + 1] ?? 0);
  }
}
