import type { ContextOptions, List } from "../run/options.js";

/** Layers, helpers and partials given here come after those of the project file. */
export interface BuildOptions extends Omit<ContextOptions, "env"> {
  /** The project file; `porter.edn` by default. */
  readonly config?: string | undefined;
  /** The environments to build; all by default. */
  readonly env?: List | undefined;
  /** Writes nothing, and lists in `outdated` the files that a build would change. */
  readonly check?: boolean | undefined;
  /** Like `check`, and gives the changes in `diff`. */
  readonly diff?: boolean | undefined;
  /** Replaces and removes outputs that were edited by hand, and starts a damaged manifest anew. */
  readonly force?: boolean | undefined;
  /** A file for a Make rule that names every file read. Its target is that file itself. */
  readonly depfile?: string | undefined;
}
