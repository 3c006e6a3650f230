// Equality, and the tests of what kind a value is.
import { equals } from "../../edn/equality.js";
import {
  Char,
  Collection,
  EdnMap,
  EdnSet,
  EdnVector,
  isNamed,
  isNil,
  isSequential,
  isTruthy,
  Keyword,
  Sym,
  Tagged,
  type Value,
} from "../../edn/values.js";
import { setOf } from "../data/build.js";
import { isList, sortedMapOf } from "../data/change.js";
import { isCallable, isCounted, isFunction, isSeq } from "../data/kinds.js";
import { MapEntry } from "../data/map-entry.js";
import { Queue } from "../data/queue.js";
import { hasOwnSeq } from "../data/sequence.js";
import { type Family, variadic } from "../runtime/builtin.js";

function allEqual(args: readonly Value[]): boolean {
  for (let index = 1; index < args.length; index++)
    if (!equals(args[index - 1] ?? null, args[index] ?? null)) return false;
  return true;
}

const isQualified = (value: Value): boolean => isNamed(value) && value.namespace !== null;
const isSimple = (value: Value): boolean => isNamed(value) && value.namespace === null;
const isSorted = (value: Value): boolean => sortedMapOf(value) !== undefined;

/** For the kinds of value that cannot be made here. */
const never = (_value: Value): boolean => false;

export const PREDICATES: Family = {
  "=": variadic(1, allEqual),
  "not=": variadic(1, (args) => !allEqual(args)),
  "identical?": (left, right) => Object.is(left, right) || (isNil(left) && isNil(right)),
  "distinct?": variadic(1, (args) => setOf(args).size === args.length),
  not: (value) => !isTruthy(value),
  boolean: isTruthy,
  "any?": (_value) => true,
  "nil?": isNil,
  "some?": (value) => !isNil(value),
  "true?": (value) => value === true,
  "false?": (value) => value === false,
  "boolean?": (value) => typeof value === "boolean",
  "string?": (value) => typeof value === "string",
  "char?": (value) => value instanceof Char,
  "keyword?": (value) => value instanceof Keyword,
  "symbol?": (value) => value instanceof Sym,
  "ident?": isNamed,
  "simple-ident?": isSimple,
  "simple-keyword?": (value) => value instanceof Keyword && isSimple(value),
  "simple-symbol?": (value) => value instanceof Sym && isSimple(value),
  "qualified-ident?": isQualified,
  "qualified-keyword?": (value) => value instanceof Keyword && isQualified(value),
  "qualified-symbol?": (value) => value instanceof Sym && isQualified(value),
  "fn?": isFunction,
  "ifn?": isCallable,
  "coll?": (value) => value instanceof Collection,
  "map?": (value) => value instanceof EdnMap,
  "set?": (value) => value instanceof EdnSet,
  "vector?": (value) => value instanceof EdnVector,
  "map-entry?": (value) => value instanceof MapEntry,
  "list?": (value) => isList(value) || value instanceof Queue,
  "seq?": isSeq,
  "sequential?": isSequential,
  "seqable?": (value) => isNil(value) || typeof value === "string" || value instanceof Collection || hasOwnSeq(value),
  "associative?": (value) => value instanceof EdnMap || value instanceof EdnVector,
  "indexed?": (value) => value instanceof EdnVector,
  "counted?": isCounted,
  "sorted?": isSorted,
  "reversible?": (value) => value instanceof EdnVector || isSorted(value),
  "tagged-literal?": (value) => value instanceof Tagged && value.tag !== "inst" && value.tag !== "uuid",
  "future?": never,
  "chunked-seq?": never,
  "reader-conditional?": never,
};
