// Every name that calls can use. What is not in these tables does not exist.

import { ARRAYS } from "./core/arrays.js";
import { CLASSES } from "./core/classes.js";
import { COLLECTIONS } from "./core/collections.js";
import { ERRORS } from "./core/errors.js";
import { FILES } from "./core/files.js";
import { FUNCTIONS } from "./core/functions.js";
import { GENERATORS } from "./core/generators.js";
import { GROUPING } from "./core/grouping.js";
import { HASHING } from "./core/hashing.js";
import { MAPS } from "./core/maps.js";
import { MULTIMETHODS } from "./core/multimethods.js";
import { NAMESPACES } from "./core/namespaces.js";
import { PREDICATES } from "./core/predicates.js";
import { PROTOCOLS } from "./core/protocols.js";
import { REDUCING } from "./core/reducing.js";
import { REQUIRING } from "./core/require.js";
import { SEQUENCES } from "./core/sequences.js";
import { SET_LIBRARY } from "./core/set-library.js";
import { SLICING } from "./core/slicing.js";
import { SORTING } from "./core/sorting.js";
import { STATE } from "./core/state.js";
import { TRANSDUCING } from "./core/transducing.js";
import { TRANSFORMING } from "./core/transforming.js";
import { TRANSIENTS } from "./core/transients.js";
import { VARS } from "./core/vars.js";
import { WALK_LIBRARY } from "./core/walk-library.js";
import { BYTE_ARRAYS } from "./java/arrays.js";
import { URI_PREDICATES } from "./java/uri.js";
import { BINDING_MACROS } from "./macros/binding.js";
import { CONTROL_MACROS } from "./macros/control.js";
import { DEFINING_MACROS } from "./macros/defining.js";
import { DESTRUCTURING } from "./macros/destructure.js";
import { ITERATION_MACROS } from "./macros/iteration.js";
import type { Macros } from "./macros/macro.js";
import { MULTIMETHOD_MACROS } from "./macros/multimethods.js";
import { NS_MACROS } from "./macros/ns.js";
import { PROTOCOL_MACROS } from "./macros/protocols.js";
import { THREADING_MACROS } from "./macros/threading.js";
import { TYPE_MACROS } from "./macros/types.js";
import { WRAPPING_MACROS } from "./macros/wrapping.js";
import { BITS } from "./numbers/bits.js";
import { COERCIONS } from "./numbers/coercions.js";
import { MATH } from "./numbers/math.js";
import { OPERATORS } from "./numbers/operators.js";
import { NUMBER_PREDICATES } from "./numbers/predicates.js";
import { builtinValue, entryOf, type Family, NativeFn } from "./runtime/builtin.js";
import { Var } from "./runtime/var.js";
import { NAMES } from "./text/names.js";
import { PATTERNS } from "./text/patterns.js";
import { PRINTING } from "./text/printing.js";
import { CORE_READING, EDN } from "./text/reading.js";
import { SCALARS } from "./text/scalars.js";
import { STRINGS } from "./text/strings.js";

const CORE_MACROS: readonly Macros[] = [
  BINDING_MACROS,
  DEFINING_MACROS,
  CONTROL_MACROS,
  NS_MACROS,
  THREADING_MACROS,
  ITERATION_MACROS,
  WRAPPING_MACROS,
  MULTIMETHOD_MACROS,
  PROTOCOL_MACROS,
  TYPE_MACROS,
];

const FAMILIES: Readonly<Record<string, readonly Family[]>> = {
  "clojure.core": [
    REQUIRING,
    PRINTING,
    NAMES,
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
    ARRAYS,
    CLASSES,
    FILES,
    HASHING,
    MULTIMETHODS,
    PROTOCOLS,
    NAMESPACES,
    TRANSIENTS,
    VARS,
    BYTE_ARRAYS,
    URI_PREDICATES,
    CORE_READING,
  ],
  "clojure.string": [STRINGS],
  "clojure.math": [MATH],
  "clojure.edn": [EDN],
  "clojure.set": [SET_LIBRARY],
  "clojure.walk": [WALK_LIBRARY],
};

function macrosOf(namespace: string): readonly Macros[] {
  return namespace === "clojure.core" ? CORE_MACROS : [];
}

export function isBuiltinNamespace(namespace: string): boolean {
  return Object.hasOwn(FAMILIES, namespace);
}

export function builtinNames(namespace: string): string[] {
  return [...macrosOf(namespace), ...(entryOf(FAMILIES, namespace) ?? [])].flatMap((table) => Object.keys(table));
}

/** A new var for a builtin, if there is one of that name. */
export function builtinVar(namespace: string, name: string): Var | undefined {
  return macroVar(namespace, name) ?? functionVar(namespace, name);
}

function macroVar(namespace: string, name: string): Var | undefined {
  const expand = macrosOf(namespace).find((table) => Object.hasOwn(table, name))?.[name];
  if (expand === undefined) return undefined;
  const made = new Var(namespace, name, new NativeFn(name, 0, Number.POSITIVE_INFINITY, expand));
  made.isMacro = true;
  return made;
}

function functionVar(namespace: string, name: string): Var | undefined {
  const builtin = entryOf(FAMILIES, namespace)?.find((family) => Object.hasOwn(family, name))?.[name];
  if (builtin === undefined) return undefined;
  const made = new Var(namespace, name, builtinValue(`${namespace}/${name}`, builtin));
  made.isDynamic = name.length > 2 && name.startsWith("*") && name.endsWith("*");
  return made;
}
