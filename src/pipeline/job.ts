// What a front end asks of the pipeline, and what it gets back.
import type { Guess } from "../checks/watched.js";
import type { Resolver } from "../context/resolver.js";
import type { Scope } from "../context/scope.js";
import type { Span } from "../diagnostics/source.js";
import type { FormatName } from "../formats/names.js";
import type { Piece } from "../template/pieces.js";
import type { Range } from "../template/sinks.js";
import type { Content, TemplateContent } from "./content.js";
import type { ContextRequest } from "./context-request.js";

export type { Guess };

export interface Environment {
  readonly name: string | undefined;
  /** It may throw: the path of a layer can hold a tag that fails. */
  request(): ContextRequest;
  /** One at a time, so that a limit ends the work early. A job that cannot be made is reported and left out. */
  jobs(context: Context): Iterable<Job>;
}

/** The merged layers of one environment. */
export interface Context {
  readonly env: string | undefined;
  readonly request: ContextRequest;
  readonly resolver: Resolver;
  /** The template that is being rendered. A call in one of its tags finds partials as that template does. */
  rendering: TemplateContent | undefined;
}

export interface Destination {
  readonly path: string;
  /** Where it was named. */
  readonly span?: Span | undefined;
  /** Whether the path holds a secret. */
  readonly secretPath?: boolean | undefined;
  readonly mode?: number | undefined;
  /** The mode if there is no other, and the output holds a secret. */
  readonly secretMode?: number | undefined;
  readonly validator?: Validator | undefined;
}

/** Stands for the file to validate, among a validator's words. */
export const STAGED_FILE = Symbol("the staged file");

/** A command that judges an output before it is written. */
export interface Validator {
  readonly program: string;
  readonly args: readonly (string | typeof STAGED_FILE)[];
  readonly folder: string;
  readonly span: Span | undefined;
}

/** One output to make. */
export interface Job {
  readonly content: Content;
  readonly scope: Scope;
  readonly format: FormatName;
  readonly guess?: Guess | undefined;
  readonly validate: boolean;
  readonly dest?: Destination | undefined;
  /** Whether its lines are to be run as commands. */
  readonly exec?: boolean | undefined;
}

export interface Rendered {
  readonly text: string;
  readonly secretRanges: readonly Range[];
  /** Kept under `exec` alone. */
  readonly pieces?: readonly Piece[] | undefined;
}

export interface Output extends Rendered {
  readonly job: Job;
  readonly env: string | undefined;
}

/** All that a run has worked out, before anything is done with it. Its problems are in the run's report. */
export interface Plan {
  /** Those that could be opened. */
  readonly contexts: Context[];
  /** Those that could be made. */
  readonly outputs: Output[];
  readonly templates: Set<TemplateContent>;
  /** The paths that the templates name, as EDN text. Known only after a review of everything. */
  readonly namedPaths: ReadonlySet<string>;
}
