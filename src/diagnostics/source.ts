/** Decides what is kept when a line is shown with its values blanked. */
export type SourceKind = "edn" | "template" | "data";

export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export interface Position {
  /** Counts from 1. */
  readonly line: number;
  readonly lineStart: number;
  readonly lineEnd: number;
}

/** A named text. Everything else keeps offsets into it; lines are counted only for a message. */
export class Source {
  private lineStarts: number[] | undefined;
  private saysSecret: boolean | undefined;

  constructor(
    readonly name: string,
    readonly text: string,
    readonly kind: SourceKind = "edn",
    /** Whether it was given as a secrets file. */
    readonly secret: boolean = false,
  ) {}

  /** Whether its lines may hold secrets, and so are shown with their values blanked. */
  get sensitive(): boolean {
    this.saysSecret ??= this.secret || /secret/i.test(this.name) || /secret/i.test(this.text);
    return this.saysSecret;
  }

  span(start: number, end: number = start + 1): Span {
    return { source: this, start, end };
  }

  positionOf(offset: number): Position {
    this.lineStarts ??= findLineStarts(this.text);
    const starts = this.lineStarts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    const lineStart = starts[low] ?? 0;
    let lineEnd = starts[low + 1] ?? this.text.length;
    while (lineEnd > lineStart && isLineBreak(this.text.charCodeAt(lineEnd - 1))) lineEnd--;
    return { line: low + 1, lineStart, lineEnd };
  }
}

function isLineBreak(code: number): boolean {
  return code === 0x0a || code === 0x0d;
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  return starts;
}
