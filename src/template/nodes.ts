// A template as the renderer runs it.
import type { Step } from "../context/path.js";
import type { PositionName } from "../context/scope.js";
import type { Problem } from "../diagnostics/problem.js";
import type { Source, Span } from "../diagnostics/source.js";
import type { ArrayList } from "../edn/collections.js";
import type { Literal } from "./pieces.js";

export type Delimiters = readonly [open: string, close: string];
export const DEFAULT_DELIMITERS: Delimiters = ["{{", "}}"];

export interface PathName {
  readonly kind: "path";
  /** A step that is a vector or a list is itself looked up or called. */
  readonly steps: readonly Step[];
  readonly hasInnerSteps: boolean;
  /** Whether it is written as one keyword, which is how the closing summary then shows it. */
  readonly isKeyword: boolean;
}

export type Name =
  | PathName
  | { readonly kind: "item" }
  | { readonly kind: "position"; readonly position: PositionName }
  | { readonly kind: "call"; readonly form: ArrayList };

export interface ValueTag {
  readonly kind: "tag";
  readonly name: Name;
  /** Whether it is a triple tag, never escaped. */
  readonly raw: boolean;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly delimiters: Delimiters;
}

/** `{{#x}}`, `{{^x}}`, `{{#if x}}` or `{{^if x}}`. An `{{else if x}}` is an `#if` alone in the `otherwise` of another. */
export interface Section {
  readonly kind: "section";
  readonly name: Name;
  /** Whether it is an `#if`, which only tests: it neither loops nor changes the scope. */
  readonly isCondition: boolean;
  readonly inverted: boolean;
  /** Whether the name ends in `*`: once for each entry of a map. */
  readonly eachEntry: boolean;
  readonly children: readonly Node[];
  /** What follows the `{{else}}` of an `#if`. */
  readonly otherwise: readonly Node[];
  /** The opening tag. */
  readonly span: Span;
  /** Without the `if`. */
  readonly nameSpan: Span;
  readonly elseSpan: Span | undefined;
  readonly closeSpan: Span;
  /** What a lambda is given, and the delimiters that its result is read with. */
  readonly body: string;
  readonly delimiters: Delimiters;
}

export interface PartialTag {
  readonly kind: "partial";
  /** A partial's name, or for a dynamic partial the name of the value that names it. */
  readonly name: string | Name;
  /** The white space before it, if it stands alone on its line. */
  readonly indent: string | undefined;
  readonly span: Span;
  /** Without the `*` of a dynamic partial. */
  readonly nameSpan: Span;
}

export type Node = Literal | ValueTag | Section | PartialTag;

export interface ParsedTemplate {
  readonly source: Source;
  /** Without the tags that could not be read, so that the others can still be tried. */
  readonly nodes: readonly Node[];
  readonly problems: readonly Problem[];
}
