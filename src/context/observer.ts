import type { CallObserver } from "../clojure/observer.js";
import type { Location } from "./location.js";
import type { PathMissing } from "./lookups.js";
import type { Step } from "./path.js";
import type { Scope } from "./scope.js";

/** Hears how names are sought, for warnings. */
export interface LookupObserver {
  /** A path has no value. That need not be an error: something may only test it. */
  onMiss(missing: PathMissing): void;
  /** The sections from `scope` outward lack `name`, up to `holder`, which has it. */
  onOuterName(name: Step, scope: Scope, holder: Scope): void;
}

/** Hears how a context is used, for warnings. `onTest` also hears of a section, an `#if` and a `:when`. */
export interface ContextObserver extends LookupObserver, CallObserver {
  /** Matches the text that `onText` hears of. Case is ignored. All text that is read is tested, so it must be quick. */
  readonly watchedText: RegExp;
  /** Text that it watches is read from `location`. */
  onText(text: string, location: Location): void;
}
