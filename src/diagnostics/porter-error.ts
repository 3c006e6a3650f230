import type { Diagnostic } from "./diagnostic.js";
import { shortLine } from "./reporters/one-line.js";

/** What the library throws for bad input. Its message has a line for each diagnostic. */
export class PorterError extends Error {
  override readonly name = "PorterError";

  constructor(
    /** Every problem of the run, in file order. */
    readonly diagnostics: readonly Diagnostic[],
  ) {
    super(diagnostics.map(shortLine).join("\n"));
  }
}
