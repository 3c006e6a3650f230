/** What formats have worked out for the earlier outputs of one run. */
export class FormatMemory {
  private readonly kept = new Map<unknown, unknown>();

  /** The run's one instance of a format's own cache class. */
  of<T>(Kind: new () => T): T {
    const known = this.kept.get(Kind);
    if (known instanceof Kind) return known;
    const made = new Kind();
    this.kept.set(Kind, made);
    return made;
  }
}

/** How much text one `ByText` holds. When it is full, it starts again. */
export const MOST_REMEMBERED = 1 << 20;

/** What was worked out from a text alone, in bounded memory. */
export class ByText<T> {
  private readonly results = new Map<string, T>();
  private length = 0;

  get(text: string): T | undefined {
    return this.results.get(text);
  }

  set(text: string, result: T): void {
    this.length += text.length;
    if (this.length > MOST_REMEMBERED) {
      this.results.clear();
      this.length = text.length;
    }
    this.results.set(text, result);
  }
}
