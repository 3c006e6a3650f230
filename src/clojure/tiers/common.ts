// Collections, sequences, numbers and regexes.
import { COLLECTIONS } from "../core/collections.js";
import { ERRORS } from "../core/errors.js";
import { FUNCTIONS } from "../core/functions.js";
import { GENERATORS } from "../core/generators.js";
import { GROUPING } from "../core/grouping.js";
import { MAPS } from "../core/maps.js";
import { PREDICATES } from "../core/predicates.js";
import { REDUCING } from "../core/reducing.js";
import { SEQUENCES } from "../core/sequences.js";
import { SLICING } from "../core/slicing.js";
import { SORTING } from "../core/sorting.js";
import { STATE } from "../core/state.js";
import { TRANSDUCING } from "../core/transducing.js";
import { TRANSFORMING } from "../core/transforming.js";
import { DESTRUCTURING } from "../macros/destructure.js";
import { ITERATION_MACROS } from "../macros/iteration.js";
import { THREADING_MACROS } from "../macros/threading.js";
import { WRAPPING_MACROS } from "../macros/wrapping.js";
import { BITS } from "../numbers/bits.js";
import { COERCIONS } from "../numbers/coercions.js";
import { OPERATORS } from "../numbers/operators.js";
import { NUMBER_PREDICATES } from "../numbers/predicates.js";
import { PATTERNS } from "../text/patterns.js";
import { SCALARS } from "../text/scalars.js";
import type { Tier } from "./tier.js";

export const COMMON: Tier = {
  macros: [THREADING_MACROS, ITERATION_MACROS, WRAPPING_MACROS],
  families: [
    COLLECTIONS,
    DESTRUCTURING,
    ERRORS,
    FUNCTIONS,
    GENERATORS,
    GROUPING,
    MAPS,
    PREDICATES,
    REDUCING,
    SEQUENCES,
    SLICING,
    SORTING,
    STATE,
    TRANSDUCING,
    TRANSFORMING,
    OPERATORS,
    NUMBER_PREDICATES,
    COERCIONS,
    BITS,
    PATTERNS,
    SCALARS,
  ],
};
