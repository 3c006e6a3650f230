export type TextRange = readonly [start: number, end: number];

/** No shorter text can be sought. */
const SHORTEST_TEXT = 3;

/** Finds any of many texts in one pass. A regular expression could not hold a text of megabytes. */
export class TextFinder {
  private readonly byOpening = new Map<string, string[]>();

  constructor(texts: Iterable<string>) {
    for (const text of new Set(texts)) {
      if (text.length < SHORTEST_TEXT) continue;
      const opening = text.slice(0, SHORTEST_TEXT);
      const alike = this.byOpening.get(opening) ?? [];
      this.byOpening.set(opening, alike);
      alike.push(text);
    }
  }

  /** The finds that start from `from` up to `to`, in order. Those that touch or overlap are one. */
  rangesIn(text: string, from = 0, to = text.length): TextRange[] {
    const ranges: [number, number][] = [];
    if (this.byOpening.size === 0) return ranges;
    for (let at = from; at < to; at++) {
      for (const sought of this.byOpening.get(text.slice(at, at + SHORTEST_TEXT)) ?? []) {
        const last = ranges.at(-1);
        const end = at + sought.length;
        if ((last !== undefined && end <= last[1]) || !text.startsWith(sought, at)) continue;
        if (last !== undefined && at <= last[1]) last[1] = end;
        else ranges.push([at, end]);
      }
    }
    return ranges;
  }

  replaceIn(text: string, replacement: string): string {
    let replaced = "";
    let done = 0;
    for (const [start, end] of this.rangesIn(text)) {
      replaced += text.slice(done, start) + replacement;
      done = end;
    }
    return replaced + text.slice(done);
  }
}
