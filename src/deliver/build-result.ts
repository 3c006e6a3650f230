/** Paths start from the working folder. */
export interface BuildResult {
  /** The files that were made or replaced. */
  readonly written: string[];
  /** The files that were right already, and were left untouched. */
  readonly unchanged: string[];
  /** The files that no output makes any more, and that were removed. Undefined if the project has no manifest. */
  readonly removed?: string[] | undefined;
  /** Under `check` or `diff`: the files that are missing or differ, and those that a build would remove. */
  readonly outdated: string[];
  /** Under `diff`: a unified diff, with secrets masked. Otherwise empty. */
  readonly diff: string;
}

/** Also says why files are outdated. */
export interface TreeResult extends BuildResult {
  /** Those of `outdated` that no output makes any more. */
  readonly stale?: ReadonlySet<string>;
  /** Those of `outdated` that were edited by hand. */
  readonly edited?: ReadonlySet<string>;
}
