// What the renderer hands to a format: the output in order, each piece knowing who wrote it.
import type { Span } from "../diagnostics/source.js";
import type { Value } from "../edn/values.js";

/** The template's own text. Each turn of a loop gives the same object, so work on it can be remembered. */
export interface Literal {
  readonly kind: "literal";
  readonly text: string;
  /** It holds `text` exactly, but for the indentation of a partial and the text of a lambda: those give their tag. */
  readonly span: Span;
  /** Whether a lambda made it from a secret. */
  readonly secret: boolean;
}

/** A value put in by `{{…}}`: fully resolved data with no missing value or function in it. It may be nil. */
export interface Insertion {
  readonly kind: "value";
  readonly value: Value;
  /** The tag. */
  readonly span: Span;
  readonly secret: boolean;
}

/** The text put in by `{{{…}}}`. */
export interface RawInsertion {
  readonly kind: "raw";
  readonly text: string;
  /** The tag. */
  readonly span: Span;
  readonly secret: boolean;
}

export type Piece = Literal | Insertion | RawInsertion;
