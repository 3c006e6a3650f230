// What few helpers use.

import { ARRAYS } from "../core/arrays.js";
import { CLASSES } from "../core/classes.js";
import { FILES } from "../core/files.js";
import { HASHING } from "../core/hashing.js";
import { MULTIMETHODS } from "../core/multimethods.js";
import { NAMESPACES } from "../core/namespaces.js";
import { SET_LIBRARY } from "../core/set-library.js";
import { TRANSIENTS } from "../core/transients.js";
import { VARS } from "../core/vars.js";
import { WALK_LIBRARY } from "../core/walk-library.js";
import { BYTE_ARRAYS } from "../java/arrays.js";
import { URI_PREDICATES } from "../java/uri.js";
import { MULTIMETHOD_MACROS } from "../macros/multimethods.js";
import { CORE_READING, EDN } from "../text/reading.js";
import type { Tier } from "./tier.js";

export const RARE: Tier = {
  macros: [MULTIMETHOD_MACROS],
  families: [
    ARRAYS,
    CLASSES,
    FILES,
    HASHING,
    MULTIMETHODS,
    NAMESPACES,
    TRANSIENTS,
    VARS,
    BYTE_ARRAYS,
    URI_PREDICATES,
    CORE_READING,
  ],
};

export const RARE_NAMESPACES = { edn: EDN, set: SET_LIBRARY, walk: WALK_LIBRARY };
