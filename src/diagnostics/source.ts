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
  private breakEnds: Int32Array | undefined;
  private pairEnds: Int32Array | undefined;
  private saysSecret: boolean | undefined;
  /** For porter.edn: the keys whose values are settings, and so are shown even if it is `sensitive`. */
  plainKeys: readonly string[] | undefined;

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

  /** Counts a surrogate pair as one character. */
  countCharacters(from: number, to: number): number {
    this.pairEnds ??= endsOfMatches(this.text, /[\ud800-\udbff][\udc00-\udfff]/g);
    return to - from - (countUpTo(this.pairEnds, to) - countUpTo(this.pairEnds, from));
  }

  positionOf(offset: number): Position {
    this.breakEnds ??= endsOfMatches(this.text, /\r\n?|\n/g);
    const breaksBefore = countUpTo(this.breakEnds, offset);
    const lineStart = this.breakEnds[breaksBefore - 1] ?? 0;
    let lineEnd = this.breakEnds[breaksBefore] ?? this.text.length;
    while (lineEnd > lineStart && isLineBreak(this.text.charCodeAt(lineEnd - 1))) lineEnd--;
    return { line: breaksBefore + 1, lineStart, lineEnd };
  }
}

function isLineBreak(code: number): boolean {
  return code === 0x0a || code === 0x0d;
}

function endsOfMatches(text: string, pattern: RegExp): Int32Array {
  // Room that is never used costs no memory.
  const ends = new Int32Array(text.length);
  let count = 0;
  while (pattern.test(text)) ends[count++] = pattern.lastIndex;
  return ends.subarray(0, count);
}

/** How many of the ascending `offsets` are at most `limit`. */
function countUpTo(offsets: Int32Array, limit: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((offsets[middle] ?? 0) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
