// The JVM's names for the kinds of values.

import { ArrayList, ArraySet, EMPTY_MAP } from "../../edn/collections.js";
import { BigDecimal, BigInteger, isNumber, Ratio, withoutSpelling } from "../../edn/numbers.js";
import {
  Char,
  Collection,
  EdnMap,
  EdnSeq,
  EdnSet,
  EdnVector,
  isNamed,
  isNil,
  isSequential,
  Keyword,
  Regex,
  Sym,
  Tagged,
  type Value,
} from "../../edn/values.js";
import { isEditable, isList, sortedMapOf } from "../data/change.js";
import { compare } from "../data/compare.js";
import { isCallable, isCounted, isFunction, isSeq, isTagged } from "../data/kinds.js";
import { deferred, LazySeq } from "../data/lazy-seq.js";
import { MapEntry } from "../data/map-entry.js";
import { MapSet } from "../data/map-set.js";
import { MultiFn } from "../data/multi-fn.js";
import { Queue } from "../data/queue.js";
import { Reference } from "../data/reduce.js";
import { Atom, Delay, Volatile } from "../data/references.js";
import { Cons, EMPTY_LIST } from "../data/seq.js";
import { SortedMap } from "../data/sorted-map.js";
import { EMPTY_VECTOR } from "../data/vector.js";
import { makeFn } from "../runtime/builtin.js";
import { JavaException } from "../runtime/exceptions.js";
import { Var } from "../runtime/var.js";
import { Instance, isRecord } from "../types/user-type.js";

type Test = (value: Value) => boolean;

const isPlainMap = (value: Value): value is EdnMap => value instanceof EdnMap && !isRecord(value);

/** A name, its test and a sample. A value's class is the first that it passes. */
export function concreteClasses(): readonly (readonly [string, Test, Value])[] {
  return [
    ["java.lang.String", (value) => typeof value === "string", ""],
    ["java.lang.Long", (value) => typeof withoutSpelling(value) === "bigint", 0n],
    ["java.lang.Double", (value) => typeof withoutSpelling(value) === "number", 0],
    ["java.lang.Boolean", (value) => typeof value === "boolean", true],
    ["java.lang.Character", (value) => value instanceof Char, Char.of("a")],
    ["clojure.lang.BigInt", (value) => withoutSpelling(value) instanceof BigInteger, new BigInteger(0n)],
    ["clojure.lang.Ratio", (value) => value instanceof Ratio, new Ratio(1n, 2n)],
    ["java.math.BigDecimal", (value) => value instanceof BigDecimal, new BigDecimal(0n, 0)],
    ["clojure.lang.Keyword", (value) => value instanceof Keyword, Keyword.of("a")],
    ["clojure.lang.Symbol", (value) => value instanceof Sym, new Sym("a")],
    ["java.util.regex.Pattern", (value) => value instanceof Regex, new Regex("")],
    ["java.util.UUID", (value) => isTagged(value, "uuid"), new Tagged("uuid", "")],
    ["java.util.Date", (value) => isTagged(value, "inst"), new Tagged("inst", "")],
    ["clojure.lang.TaggedLiteral", (value) => value instanceof Tagged, new Tagged("a", "")],
    ["clojure.lang.MapEntry", (value) => value instanceof MapEntry, new MapEntry(null, null)],
    ["clojure.lang.PersistentVector", (value) => value instanceof EdnVector, EMPTY_VECTOR],
    ["clojure.lang.PersistentTreeMap", (value) => value instanceof SortedMap, new SortedMap(compare)],
    ["clojure.lang.PersistentArrayMap", (value) => isPlainMap(value) && value.size <= 8, EMPTY_MAP],
    ["clojure.lang.PersistentHashMap", (value) => isPlainMap(value) && value.size > 8, EMPTY_MAP],
    [
      "clojure.lang.PersistentTreeSet",
      (value) => value instanceof EdnSet && !!sortedMapOf(value),
      new MapSet(new SortedMap(compare)),
    ],
    ["clojure.lang.PersistentHashSet", (value) => value instanceof EdnSet, new ArraySet([])],
    ["clojure.lang.PersistentList", isList, new ArrayList([])],
    ["clojure.lang.PersistentQueue", (value) => value instanceof Queue, new Queue(EMPTY_VECTOR)],
    ["clojure.lang.LazySeq", (value) => value instanceof LazySeq, deferred(() => EMPTY_LIST)],
    ["clojure.lang.Cons", (value) => value instanceof Cons && !isList(value), new Cons(null, EMPTY_LIST)],
    ["clojure.lang.ASeq", isSeq, new Cons(null, EMPTY_LIST)],
    ["clojure.lang.Atom", (value) => value instanceof Atom, new Atom(null)],
    ["clojure.lang.Volatile", (value) => value instanceof Volatile, new Volatile(null)],
    ["clojure.lang.Delay", (value) => value instanceof Delay, new Delay(null)],
    ["clojure.lang.Var", (value) => value instanceof Var, new Var("a", "a")],
    ["clojure.lang.AFunction", isFunction, makeFn("a", () => null)],
  ];
}

export function abstractClasses(): Readonly<Record<string, Test>> {
  const isVector: Test = (value) => value instanceof EdnVector;
  const isMap: Test = (value) => value instanceof EdnMap;
  const isSet: Test = (value) => value instanceof EdnSet;
  const isCollection: Test = (value) => value instanceof Collection;
  const isSorted: Test = (value) => sortedMapOf(value) !== undefined;
  const hasMeta: Test = (value) =>
    (isCollection(value) && !(value instanceof MapEntry)) || value instanceof Sym || isFunction(value);
  return {
    "java.lang.Object": (value) => !isNil(value),
    "java.lang.Number": isNumber,
    "java.lang.CharSequence": (value) => typeof value === "string",
    "java.lang.Comparable": (value) =>
      typeof value !== "object" || isNumber(value) || isNamed(value) || isVector(value) || value instanceof Char,
    "java.lang.Iterable": isCollection,
    "java.util.Collection": (value) => isSequential(value) || isSet(value),
    "java.util.List": isSequential,
    "java.util.Map": isMap,
    "java.util.Map$Entry": (value) => value instanceof MapEntry,
    "java.util.Set": isSet,
    "java.util.RandomAccess": isVector,
    // Java's own tables, which helpers test for beside Clojure's. No value here is one.
    "java.util.HashMap": () => false,
    "java.util.LinkedHashMap": () => false,
    "java.util.HashSet": () => false,
    "clojure.lang.Named": isNamed,
    "clojure.lang.Fn": isFunction,
    "clojure.lang.IFn": isCallable,
    "clojure.lang.IDeref": (value) => value instanceof Reference || value instanceof Var,
    "clojure.lang.IAtom": (value) => value instanceof Atom,
    "clojure.lang.IObj": hasMeta,
    "clojure.lang.IMeta": (value) => hasMeta(value) || value instanceof Var || value instanceof Atom,
    "clojure.lang.IRecord": isRecord,
    "clojure.lang.IType": (value) => value instanceof Instance && !value.type.name.endsWith("$reify"),
    "clojure.lang.IPending": (value) => value instanceof LazySeq || value instanceof Delay,
    "clojure.lang.IExceptionInfo": (value) => value instanceof JavaException && value.data !== null,
    "clojure.lang.MultiFn": (value) => value instanceof MultiFn,
    "clojure.lang.IEditableCollection": (value) => isEditable(value) && !(value instanceof MapEntry),
    "clojure.lang.Counted": isCounted,
    "clojure.lang.Indexed": isVector,
    "clojure.lang.ILookup": (value) => isMap(value) || isVector(value),
    "clojure.lang.Sorted": isSorted,
    "clojure.lang.Reversible": (value) => isVector(value) || isSorted(value),
    "clojure.lang.IPersistentStack": (value) => isVector(value) || isList(value) || value instanceof Queue,
    "clojure.lang.Seqable": isCollection,
    "clojure.lang.Sequential": isSequential,
    "clojure.lang.Associative": (value) => isMap(value) || isVector(value),
    "clojure.lang.ISeq": isSeq,
    "clojure.lang.IMapEntry": (value) => value instanceof MapEntry,
    "clojure.lang.IPersistentCollection": isCollection,
    "clojure.lang.IPersistentList": (value) => value instanceof EdnSeq && (isList(value) || value instanceof Queue),
    "clojure.lang.IPersistentVector": isVector,
    "clojure.lang.APersistentVector": isVector,
    "clojure.lang.IPersistentMap": isMap,
    "clojure.lang.APersistentMap": isPlainMap,
    "clojure.lang.IPersistentSet": isSet,
    "clojure.lang.APersistentSet": isSet,
  };
}
