import type { Code } from "./codes.js";
import type { Span } from "./source.js";

/** A step on the way to a problem: the lookup, the call or the helper line that led there. */
export interface Note {
  readonly message: string;
  readonly span?: Span | undefined;
}

/** Something wrong, as the code that found it knows it. Users see it as a `Diagnostic`. */
export interface Problem {
  readonly code: Code;
  readonly message: string;
  readonly span?: Span | undefined;
  readonly notes?: readonly Note[] | undefined;
  /** The ways out. */
  readonly help?: readonly string[] | undefined;
  /** Whether what `userText` marked in it may come from a secret. */
  readonly secret?: boolean | undefined;
  /** Whether keys and types alone decide it, so that it holds for any value of the same shape. */
  readonly aboutShape?: boolean | undefined;
  /** Whether a larger JavaScript stack might have avoided it. */
  readonly outOfStack?: boolean | undefined;
  /** The paths that a warning is about, each as `db.hosts`, so that it can be ignored for one of them. */
  readonly paths?: readonly string[] | undefined;
  readonly severity?: "warning" | undefined;
  /** For the closing summary: the path of a tag that found no value, as EDN text. */
  readonly emptyPath?: string | undefined;
  /** For the closing summary: a tag that could not be read, as written. */
  readonly brokenPath?: string | undefined;
}

/** Carries problems up the stack. It is no `Error`: it is thrown often, and nobody reads its stack trace. */
export class Failure {
  constructor(readonly problems: readonly Problem[]) {}

  map(change: (problem: Problem) => Problem): Failure {
    return new Failure(this.problems.map(change));
  }
}

export function failure(problem: Problem): Failure {
  return new Failure([problem]);
}
