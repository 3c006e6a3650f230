import type { Library } from "../runtime/builtin.js";

export const NUMBER_LIBRARY: Library = { "clojure.core": [], "clojure.math": [] };
