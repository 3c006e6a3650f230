import type { Span } from "../diagnostics/source.js";
import type { EdnSet, Value } from "../edn/values.js";

/**
 * Hears what a call from a context or a tag does, for warnings.
 *
 * It hears only of code that is written in that form and really runs. That includes the form's own functions, whenever
 * they are called, and what built-in macros make of it. It excludes helper files and what their macros add.
 *
 * A span is that of the innermost list as it was written: for `(-> x str)`, the whole `->`. A method runs before the
 * call does and on the call's steps. It gets values as they are, so it must not walk a lazy sequence, which may be
 * endless, or ask a context's map for values.
 */
export interface CallObserver {
  /** The full names that `onCall` hears of, such as `clojure.core/=`. */
  readonly watched: ReadonlySet<string>;
  /** A watched function is called by name. One that is only passed along, as in `(map str …)`, is not heard of. */
  onCall(name: string, args: readonly Value[], span: Span | undefined): void;
  /** A `case` chooses. `constants` are those of all its clauses, with lists taken apart. */
  onCase(value: Value, constants: readonly Value[], span: Span | undefined): void;
  /** A set is called as a function. */
  onMember(set: EdnSet, value: Value, span: Span | undefined): void;
  /**
   * A string is taken as true, by `not`, `if` or a macro that is built on `if`. `givesDefault` is true in `or`, which
   * passes the string on.
   */
  onTest(value: string, span: Span | undefined, givesDefault: boolean): void;
}
