import { BYTE_ARRAYS } from "../java/arrays.js";
import type { Library } from "../runtime/builtin.js";
import { NAMES } from "./names.js";
import { PATTERNS } from "./patterns.js";
import { PRINTING } from "./printing.js";
import { loadReading } from "./reading.lazy.js";
import { SCALARS } from "./scalars.js";
import { loadStrings } from "./strings.lazy.js";

export const TEXT_LIBRARY: Library = {
  "clojure.core": [
    () => PRINTING,
    () => NAMES,
    () => PATTERNS,
    () => SCALARS,
    () => BYTE_ARRAYS,
    () => loadReading().CORE_READING,
  ],
  "clojure.string": [() => loadStrings().STRINGS],
  "clojure.edn": [() => loadReading().EDN],
};
