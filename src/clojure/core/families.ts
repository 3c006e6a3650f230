import type { Library } from "../runtime/builtin.js";
import { ARRAYS } from "./arrays.js";
import { CLASSES } from "./classes.js";
import { COLLECTIONS } from "./collections.js";
import { ERRORS } from "./errors.js";
import { FILES } from "./files.js";
import { FUNCTIONS } from "./functions.js";
import { GENERATORS } from "./generators.js";
import { GROUPING } from "./grouping.js";
import { HASHING } from "./hashing.js";
import { MAPS } from "./maps.js";
import { MULTIMETHODS } from "./multimethods.js";
import { NAMESPACES } from "./namespaces.js";
import { PREDICATES } from "./predicates.js";
import { REDUCING } from "./reducing.js";
import { SEQUENCES } from "./sequences.js";
import { SET_LIBRARY } from "./set-library.js";
import { SLICING } from "./slicing.js";
import { SORTING } from "./sorting.js";
import { STATE } from "./state.js";
import { TRANSDUCING } from "./transducing.js";
import { TRANSFORMING } from "./transforming.js";
import { TRANSIENTS } from "./transients.js";
import { VARS } from "./vars.js";
import { WALK_LIBRARY } from "./walk-library.js";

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
  VARS,
  NAMESPACES,
  MULTIMETHODS,
  CLASSES,
  TRANSIENTS,
  ARRAYS,
  HASHING,
  FILES,
];

export const CORE_LIBRARY: Library = {
  "clojure.core": CORE.map((family) => () => family),
  "clojure.set": [() => SET_LIBRARY],
  "clojure.walk": [() => WALK_LIBRARY],
};
