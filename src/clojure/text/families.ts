import type { Library } from "../runtime/builtin.js";

export const TEXT_LIBRARY: Library = { "clojure.core": [], "clojure.string": [], "clojure.edn": [] };
