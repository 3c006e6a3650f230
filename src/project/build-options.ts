import type { ContextOptions, List } from "../run/options.js";

/** Layers, helpers and partials given here come after those of the project file. */
export interface BuildOptions extends Omit<ContextOptions, "env"> {
  /** The project file; `porter.edn` by default. */
  readonly config?: string | undefined;
  /** The environments to build; all by default. */
  readonly env?: List | undefined;
  /** More folders to seek partials in. */
  readonly partials?: List | undefined;
  /** `false` skips the parsing of JSON, YAML, TOML and EDN output. */
  readonly validate?: boolean | undefined;
  /** Writes nothing, and lists in `outdated` the files that a build would change. */
  readonly check?: boolean | undefined;
  /** Like `check`, and gives the changes in `diff`. */
  readonly diff?: boolean | undefined;
  /** A file for a Make rule that names every file read. Its target is that file itself. */
  readonly depfile?: string | undefined;
}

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
