import type { Library } from "../runtime/builtin.js";
import { BITS } from "./bits.js";
import { COERCIONS } from "./coercions.js";
import { loadMath } from "./math.lazy.js";
import { OPERATORS } from "./operators.js";
import { NUMBER_PREDICATES } from "./predicates.js";

export const NUMBER_LIBRARY: Library = {
  "clojure.core": [() => OPERATORS, () => NUMBER_PREDICATES, () => COERCIONS, () => BITS],
  "clojure.math": [() => loadMath().MATH],
};
