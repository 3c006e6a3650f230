// The pipeline's jobs and contexts, as far as the checks need to know them.
import type { Resolver } from "../context/resolver.js";
import type { Source, Span } from "../diagnostics/source.js";
import type { Value } from "../edn/values.js";
import type { FormatName } from "../formats/names.js";
import type { LayerRequest } from "../layers/request.js";
import type { Delimiters, ParsedTemplate, PathName } from "../template/nodes.js";

/** A format that the user did not name, and that the file's name may therefore contradict. */
export interface Guess {
  readonly fileName: string;
  /** How to name a format here, such as `--format nginx`. */
  naming(format: FormatName): string;
}

export interface WatchedTemplate {
  readonly kind: "template";
  readonly template: ParsedTemplate;
  readonly partials: { find(name: string, from: Source | undefined): ParsedTemplate | undefined };
  readonly delimiters: Delimiters;
}

export interface WatchedJob {
  readonly content: WatchedTemplate | { readonly kind: "value" | "context" };
  readonly format: FormatName;
  readonly guess?: Guess | undefined;
  readonly dest?: { readonly path: string; readonly span?: Span | undefined } | undefined;
  readonly exec?: boolean | undefined;
}

export interface WatchedContext {
  readonly env: string | undefined;
  readonly request: { readonly layers: readonly LayerRequest[] };
  readonly resolver: Resolver;
}

/** An output that is a part of the context, with no template. */
export interface WrittenValue {
  readonly value: Value;
  readonly name: PathName;
  readonly span: Span;
  readonly text: string;
}
