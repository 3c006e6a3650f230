import type { Macros } from "../macros/macro.js";
import type { Family } from "../runtime/builtin.js";

/** A part of `clojure.core`. Tiers are loaded one by one, until a name is found. */
export interface Tier {
  readonly macros: readonly Macros[];
  readonly families: readonly Family[];
}
