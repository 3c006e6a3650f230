// The classes of text and numbers. Exceptions, collections, `System` and the methods of `Object` are in ../interop/.

import { isTagged } from "../data/kinds.js";
import type { JavaClass } from "../runtime/java-class.js";
import { instantMillis } from "../text/instants.js";
import { ARRAY_LIST } from "./array-list.js";
import { BIG_DECIMAL_CLASSES } from "./big-decimal.js";
import { BIG_INTEGER_CLASSES } from "./big-integer.js";
import { boxClasses } from "./boxes.js";
import { CHARACTER } from "./character.js";
import { CHARSET_CLASSES } from "./charsets.js";
import { DIGEST_CLASSES } from "./digests.js";
import { ENCODING_CLASSES } from "./encodings.js";
import { NORMALIZER_CLASSES } from "./normalizer.js";
import { instances } from "./objects.js";
import { PATTERN_CLASSES } from "./patterns.js";
import { STRING_CLASSES } from "./string.js";
import { STRING_BUILDER_CLASSES } from "./string-builder.js";
import { URI } from "./uri.js";

/** The first class that has a value and a method wins, so `Number` comes after the kinds of number. */
export function allClasses(): JavaClass[] {
  return [
    ...STRING_CLASSES,
    ...STRING_BUILDER_CLASSES,
    CHARACTER,
    ...BIG_INTEGER_CLASSES,
    ...BIG_DECIMAL_CLASSES,
    ...boxClasses(),
    { name: "java.util.Date", ...instances((value) => isTagged(value, "inst"), { getTime: instantMillis }) },
    ...CHARSET_CLASSES,
    ...ENCODING_CLASSES,
    ...DIGEST_CLASSES,
    URI,
    ARRAY_LIST,
    ...NORMALIZER_CLASSES,
    ...PATTERN_CLASSES,
  ];
}
