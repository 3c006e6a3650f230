import type { Delimiters } from "./nodes.js";

/**
 * A template without the text between its tags. mustache makes a token for each character of that text, which for an
 * ordinary config costs more than the rest of the run, and porter takes it from the source anyway.
 */
export class Abridgement {
  readonly text: string;
  /** For each cut: its offset in `text`, and how much is cut up to there. */
  private readonly cuts: { at: number; total: number }[] = [];
  private cutsPassed = 0;

  constructor(whole: string, [open, close]: Delimiters) {
    const [lead = "", ...parts] = whole.split(open);
    // Where the delimiters change or are alike, only mustache can tell text from tags.
    if (open === close || parts.some((part) => part.trimStart().startsWith("="))) {
      this.text = whole;
      return;
    }
    let text = "";
    let total = lead.length;
    this.cuts.push({ at: 0, total });
    for (const part of parts) {
      const closerAt = part.lastIndexOf(close);
      // One character stays, to keep the closer apart from the next opener.
      const kept = closerAt < 0 ? part : part.slice(0, closerAt + close.length + 1);
      text += open + kept;
      total += part.length - kept.length;
      this.cuts.push({ at: text.length, total });
    }
    this.text = text;
  }

  /** What to add to an offset in `text` to get the offset in the whole. Ask in ascending order. */
  cutBefore(offset: number): number {
    while ((this.cuts[this.cutsPassed]?.at ?? Number.POSITIVE_INFINITY) <= offset) this.cutsPassed++;
    return this.cuts[this.cutsPassed - 1]?.total ?? 0;
  }
}
