import type { Problem } from "../diagnostics/problem.js";
import type { Source } from "../diagnostics/source.js";
import type { Value } from "../edn/values.js";
import type { Piece } from "../template/pieces.js";
import type { Draft } from "./draft.js";
import type { FormatMemory } from "./memory.js";

export interface ValidationAids {
  /** Takes a problem whose span lies in the output. */
  readonly warn: (problem: Problem) => void;
  readonly memory: FormatMemory;
}

/** An output format. To add one, write one of these and give it a line in names.ts. */
export interface Format {
  /** The extensions for which `auto` picks it. Projects rely on what `auto` writes, so a new format has none. */
  readonly extensions?: readonly string[];
  /** The destinations that its program reads. It is tried on a path in lower case, with a `/` before each step. */
  readonly suggestedBy?: RegExp;
  /** Adjusts the pieces before they are joined into a draft. */
  prepare?(pieces: readonly Piece[]): readonly Piece[];
  /** Finds out where each hole of the draft stands, and writes or refuses its value. */
  fill(draft: Draft): void;
  /** Parses a finished output. Throws a `Failure` whose spans lie in `output`. */
  validate?(output: Source, aids: ValidationAids): void;
  /** A whole document that ends in a newline. */
  encode(value: Value, warn?: (problem: Problem) => void): string;
}
