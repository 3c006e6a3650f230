// The classes of text and numbers. Exceptions, collections, `System` and the methods of `Object` are in ../interop/.
// Each table is made by a function, so that a run which names no class builds none.

import { isTagged } from "../data/kinds.js";
import type { JavaClass } from "../runtime/java-class.js";
import { instantMillis } from "../text/instants.js";
import { arrayListClass } from "./array-list.js";
import { bigDecimalClasses } from "./big-decimal.js";
import { bigIntegerClasses } from "./big-integer.js";
import { boxClasses } from "./boxes.js";
import { characterClass } from "./character.js";
import { charsetClasses } from "./charsets.js";
import { digestClasses } from "./digests.js";
import { encodingClasses } from "./encodings.js";
import { normalizerClasses } from "./normalizer.js";
import { instances } from "./objects.js";
import { patternClasses } from "./patterns.js";
import { stringClasses } from "./string.js";
import { stringBuilderClasses } from "./string-builder.js";
import { uriClass } from "./uri.js";

/** The first class that has a value and a method wins, so `Number` comes after the kinds of number. */
export function allClasses(): JavaClass[] {
  return [
    ...stringClasses(),
    ...stringBuilderClasses(),
    characterClass(),
    ...bigIntegerClasses(),
    ...bigDecimalClasses(),
    ...boxClasses(),
    { name: "java.util.Date", ...instances((value) => isTagged(value, "inst"), { getTime: instantMillis }) },
    ...charsetClasses(),
    ...encodingClasses(),
    ...digestClasses(),
    uriClass(),
    arrayListClass(),
    ...normalizerClasses(),
    ...patternClasses(),
  ];
}
