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
