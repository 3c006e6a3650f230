import type { Source } from "../diagnostics/source.js";
import type { Fn, Value } from "../edn/values.js";

/** All that calls can reach beyond their arguments. A refusal is thrown as a `Failure`, which `catch` cannot catch. */
export interface Sandbox {
  /** The file of a helper namespace; the same object each time. Throws if there is none. */
  namespaceSource(name: string): Source;
  /** An environment variable's text, or a missing value if it is unset. */
  getenv(name: string): Value;
  slurp(path: string): string;
  /** Tells whether the call in progress has read a secret. */
  trace?(): { secret: boolean } | undefined;
  /** Where `println` goes. If the call has read a secret, the values in `text` are marked by `userText`. */
  print(text: string): void;
  /** Functions from outside, by their full names: `porter/json`, `my/fn`. `catch` sees their `call-failed`. */
  readonly functions: ReadonlyMap<string, Fn>;
}
