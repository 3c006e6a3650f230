// Lets a format write an output that was written as text, and finds the places where the two differ.
import { asFailure } from "../../diagnostics/budget.js";
import type { Value } from "../../edn/values.js";
import type { Piece } from "../../template/pieces.js";
import { Draft, type Edit, HOLE } from "../draft.js";
import type { Format } from "../format.js";

export interface Tag {
  readonly hole: number;
  readonly value: Value;
  /** As it was written. */
  readonly text: string;
  /** The template's text on its line, with holes for other tags. Of a long line, only the nearest part. */
  readonly before: string;
  readonly after: string;
}

/** A stretch that the format would have written in another way: one tag, or a word, a scalar or a line with tags. */
export interface Difference {
  readonly start: number;
  readonly end: number;
  /** With holes. */
  readonly template: string;
  readonly written: string;
  /** What the format makes of it, without the values that it refuses. */
  readonly escaped: string;
  /** The first of `tags`. */
  readonly tag: Tag;
  readonly tags: readonly Tag[];
}

const REACH = 300;
/** Differs from all that can be written, the empty text too. */
const REFUSED = HOLE;

export class Trial extends Draft {
  private readonly noted: Edit[] = [];

  constructor(pieces: readonly Piece[]) {
    super(pieces, true);
  }

  override replace(start: number, end: number, text: string): void {
    this.noted.push({ start, end, text });
  }

  override rewrite(start: number, end: number, write: () => string): void {
    try {
      this.replace(start, end, write());
    } catch (caught) {
      if (asFailure(caught).problems.some(({ code }) => code === "limit")) throw caught;
      this.replace(start, end, REFUSED);
    }
  }

  differencesFrom(format: Format): Difference[] {
    format.fill(this);
    return this.noted
      .sort((a, b) => a.start - b.start)
      .flatMap(({ start, end, text: escaped }) => {
        const written = this.joined(start, end);
        if (written === escaped) return [];
        const tags = this.tagsIn(start, end);
        const [tag] = tags;
        return tag ? [{ start, end, template: this.text.slice(start, end), written, escaped, tag, tags }] : [];
      });
  }

  /** Nil is left out: it is written only for someone who asked for missing values to be empty. */
  tagsIn(start: number, end: number): Tag[] {
    const tags = this.holesIn(start, end).map((hole) => {
      const before = this.text.slice(Math.max(hole - REACH, 0), hole);
      const [after = ""] = this.text.slice(hole + HOLE.length, hole + REACH).split(/[\r\n]/, 1);
      const lineStart = before.lastIndexOf("\n") + 1;
      return { hole, value: this.valueAt(hole), text: this.textAt(hole), before: before.slice(lineStart), after };
    });
    return tags.filter(({ value }) => value !== null);
  }
}
