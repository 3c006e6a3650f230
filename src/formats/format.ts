import type { Source } from "../diagnostics/source.js";
import type { Value } from "../edn/values.js";
import type { Piece } from "../template/pieces.js";
import type { Draft } from "./draft.js";

/** An output format. To add one, write one of these and name it in names.ts, parts.lazy.ts and formats.ts. */
export interface Format {
  /** Adjusts the pieces before they are joined into a draft. */
  prepare?(pieces: readonly Piece[]): readonly Piece[];
  /** Finds out where each hole of the draft stands, and writes or refuses its value. */
  fill(draft: Draft): void;
  /** Parses a finished output. Throws a `Failure` whose spans lie in `output`. */
  validate?(output: Source): void;
  /** A whole document that ends in a newline. */
  encode(value: Value): string;
}
