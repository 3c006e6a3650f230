// The layers that a context is to be made of, before any is read.
import type { Layer } from "../context/layer.js";
import type { Gap } from "../diagnostics/gaps.js";
import type { Span } from "../diagnostics/source.js";
import type { Value } from "../edn/values.js";
import type { DataFormat } from "../formats/readers/readers.js";
import type { Data } from "../run/options.js";

export type LayerFormat = "edn" | DataFormat;

export interface LoadedLayer extends Layer {
  /** What a run that only checks has had to do without. */
  readonly lacks?: Gap;
}

/** What files and commands have in common. */
interface Sourced {
  readonly secret: boolean;
  /** Where `porter.edn` names it. */
  readonly span?: Span | undefined;
  /** The folder of the `porter.edn` that names it. */
  readonly folder?: string | undefined;
  readonly format?: LayerFormat | undefined;
  /** The path of the context that it lies under. */
  readonly at?: readonly Value[] | undefined;
}

export interface FileRequest extends Sourced {
  readonly kind: "file";
  /** It starts from `folder`, and may have a format before it, as in `yaml:values`. */
  readonly path: string;
  readonly optional?: boolean;
  /** `path` before its tags were filled in. */
  readonly pattern?: string;
}

export interface CommandRequest extends Sourced {
  readonly kind: "command";
  readonly words: readonly string[];
}

export interface DataRequest {
  readonly kind: "data";
  readonly flag: "--data" | "--injections";
  readonly data: Data;
}

export interface EnvRequest {
  readonly kind: "env";
  readonly name: string;
}

export type LayerRequest = FileRequest | CommandRequest | DataRequest | EnvRequest;
