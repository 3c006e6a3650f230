import type { Run } from "../run/run.js";
import type { Invocation } from "./parse.js";

/** What a command leaves for `main` to do. Its problems are in the run's report. */
export interface Outcome {
  /** Done once files are written and an interrupt can end the run again. It may give the exit status. */
  readonly afterWriting?: (() => number | undefined) | undefined;
  /** For stderr, after any warnings, if the run succeeds. */
  readonly summary?: string | undefined;
}

export type Handler = (run: Run, flags: Invocation) => Outcome;
