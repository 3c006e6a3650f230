/** Paths start from the working folder. */
export interface BuildResult {
  /** The files that were made or replaced. */
  readonly written: string[];
  /** The files that were right already, and were left untouched. */
  readonly unchanged: string[];
  /** Under `check` or `diff`: the files that are missing or differ. */
  readonly outdated: string[];
  /** Under `diff`: a unified diff, with secrets masked. Otherwise empty. */
  readonly diff: string;
}
