import type { Source, Span } from "../diagnostics/source.js";

interface Placeable {
  spans: SpanTable | undefined;
  spanRow: number;
}

/** V8 keeps a typed array of up to this many offsets inside the object, which suits the name in a tag. */
const SMALLEST = 16;

/** The offsets of every collection of one source, in one array: far cheaper than an object for each place. */
export class SpanTable {
  private offsets: Int32Array;
  private length = 0;

  /** `textLength` is how much text it will cover. Room that is never used costs nothing. */
  constructor(
    readonly source: Source,
    textLength = 0,
  ) {
    this.offsets = new Int32Array(textLength < 4 * SMALLEST ? SMALLEST : textLength);
  }

  /**
   * Records where a collection stands. `children` holds a start and an end for each child; only its part from
   * `from` up to `to` is used.
   */
  place<T extends Placeable>(
    collection: T,
    start: number,
    end: number,
    children: readonly number[],
    from = 0,
    to = children.length,
  ): T {
    let next = this.allot(collection, 2 + to - from);
    const { offsets } = this;
    offsets[next++] = start;
    offsets[next++] = end;
    for (let index = from; index < to; index++) offsets[next++] = children[index] ?? start;
    return collection;
  }

  /** Records a collection whose text is that of `twin` again, from `start`. */
  placeTwin<T extends Placeable>(collection: T, twin: Placeable, childCount: number, start: number): T {
    const count = 2 + childCount * 2;
    const next = this.allot(collection, count);
    const { offsets } = this;
    const from = twin.spanRow * 2;
    const shift = start - (offsets[from] ?? 0);
    for (let index = 0; index < count; index++) offsets[next + index] = (offsets[from + index] ?? 0) + shift;
    return collection;
  }

  spanAt(row: number): Span {
    return this.source.span(this.offsets[row * 2] ?? 0, this.offsets[row * 2 + 1] ?? 0);
  }

  /** Makes room for a collection's offsets, and gives the index of the first. */
  private allot(collection: Placeable, count: number): number {
    const first = this.length;
    this.length += count;
    if (this.length > this.offsets.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.offsets);
      this.offsets = larger;
    }
    collection.spans = this;
    collection.spanRow = first >> 1;
    return first;
  }
}
