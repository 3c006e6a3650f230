import type { Library } from "../runtime/builtin.js";
import { COLLECTIONS } from "./collections.js";
import { ERRORS } from "./errors.js";
import { FUNCTIONS } from "./functions.js";
import { GENERATORS } from "./generators.js";
import { GROUPING } from "./grouping.js";
import { MAPS } from "./maps.js";
import { NAMESPACES } from "./namespaces.js";
import { PREDICATES } from "./predicates.js";
import { loadRare } from "./rare.lazy.js";
import { REDUCING } from "./reducing.js";
import { SEQUENCES } from "./sequences.js";
import { SLICING } from "./slicing.js";
import { SORTING } from "./sorting.js";
import { STATE } from "./state.js";
import { TRANSDUCING } from "./transducing.js";
import { TRANSFORMING } from "./transforming.js";

const CORE = [
  COLLECTIONS,
  MAPS,
  SEQUENCES,
  TRANSFORMING,
  SLICING,
  GROUPING,
  GENERATORS,
  REDUCING,
  TRANSDUCING,
  SORTING,
  PREDICATES,
  FUNCTIONS,
  ERRORS,
  STATE,
  NAMESPACES,
];

export const CORE_LIBRARY: Library = { "clojure.core": CORE.map((family) => () => family) };

/** To be asked last, so that most runs never load it. */
export const RARE_LIBRARY: Library = {
  "clojure.core": [() => loadRare().RARE_CORE],
  "clojure.set": [() => loadRare().RARE_NAMESPACES.set],
  "clojure.walk": [() => loadRare().RARE_NAMESPACES.walk],
};
