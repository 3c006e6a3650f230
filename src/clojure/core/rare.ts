// The families that few helpers use.
import { URI_PREDICATES } from "../java/uri.js";
import type { Family } from "../runtime/builtin.js";
import { ARRAYS } from "./arrays.js";
import { CLASSES } from "./classes.js";
import { FILES } from "./files.js";
import { HASHING } from "./hashing.js";
import { MULTIMETHODS } from "./multimethods.js";
import { SET_LIBRARY } from "./set-library.js";
import { TRANSIENTS } from "./transients.js";
import { VARS } from "./vars.js";
import { WALK_LIBRARY } from "./walk-library.js";

export const RARE_CORE: Family = {
  ...ARRAYS,
  ...CLASSES,
  ...HASHING,
  ...MULTIMETHODS,
  ...TRANSIENTS,
  ...FILES,
  ...VARS,
  ...URI_PREDICATES,
};

export const RARE_NAMESPACES = { set: SET_LIBRARY, walk: WALK_LIBRARY };
