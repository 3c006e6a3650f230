import { usageFailure } from "../../run/option-values.js";
import type { Run } from "../../run/run.js";
import type { Outcome } from "../outcome.js";
import type { Invocation } from "../parse.js";

/** The NAME=PATH words are `flags.positionals`. */
export function importCopies(_run: Run, _flags: Invocation): Outcome {
  throw usageFailure("porter import is not built yet");
}
