// The members of the classes that are not text or numbers.

import { failure } from "../../diagnostics/problem.js";
import { ArrayMap } from "../../edn/collections.js";
import { equals } from "../../edn/equality.js";
import {
  Collection,
  EdnMap,
  EdnSet,
  isNamed,
  isNil,
  isSequential,
  type Keyword,
  type Sym,
  type Value,
} from "../../edn/values.js";
import { contains, count, lookUp } from "../data/access.js";
import { setOf } from "../data/build.js";
import { compare } from "../data/compare.js";
import { MapEntry } from "../data/map-entry.js";
import { nth } from "../data/nth.js";
import { Queue } from "../data/queue.js";
import { arraySeq, itemsOf, seq, toArray } from "../data/sequence.js";
import { EMPTY_VECTOR } from "../data/vector.js";
import { boxedHashCode } from "../java/hash-code.js";
import { constant, optional } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";
import { runtime } from "../runtime/runtime.js";
import { textOf } from "../text/arguments.js";
import { ClassValue } from "./class-value.js";

function indexOf(items: Iterable<Value>, wanted: Value): bigint {
  let index = 0n;
  for (const item of items) {
    if (equals(item, wanted)) return index;
    index++;
  }
  return -1n;
}

const asMap = (value: Value): EdnMap => (value instanceof EdnMap ? value : new ArrayMap([], []));

function getenv(name: Value | undefined): Value {
  if (typeof name === "string") return runtime().sandbox.getenv(name);
  if (name !== undefined) throw wrongType(name, "the name of an environment variable");
  throw failure({
    code: "access-denied",
    message: "the whole environment cannot be read",
    help: [`ask for one variable, as in (System/getenv "NAME"), and pass --allow-env NAME`],
  });
}

export function objectClasses(): readonly JavaClass[] {
  return [
    {
      name: "java.lang.System",
      statics: { getenv: optional(0, (name?: Value) => getenv(name)), lineSeparator: () => "\n" },
    },
    { name: "clojure.lang.PersistentQueue", statics: { EMPTY: constant(new Queue(EMPTY_VECTOR)) } },
    {
      name: "clojure.lang.MapEntry",
      isInstance: (value) => value instanceof MapEntry,
      construct: (key, value) => new MapEntry(key, value),
      statics: { create: (key, value) => new MapEntry(key, value) },
      methods: { getKey: (entry) => nth(entry, 0n), getValue: (entry) => nth(entry, 1n) },
    },
    {
      name: "java.util.Map",
      isInstance: (value) => value instanceof EdnMap,
      methods: {
        get: (map, key) => lookUp(map, key),
        getOrDefault: (map, key, fallback) => lookUp(map, key, fallback),
        containsKey: contains,
        containsValue: (map, value) => indexOf(arraySeq(asMap(map).values()), value) >= 0,
        keySet: (map) => setOf(asMap(map).keys()),
        entrySet: (map) => setOf(toArray(map)),
        values: (map) => arraySeq(asMap(map).values()),
      },
    },
    { name: "java.util.Set", isInstance: (value) => value instanceof EdnSet, methods: { contains } },
    {
      name: "java.util.List",
      isInstance: isSequential,
      methods: {
        get: (list, index) => nth(list, index),
        contains: (list, item) => indexOf(itemsOf(list), item) >= 0,
        indexOf: (list, item) => indexOf(itemsOf(list), item),
        lastIndexOf: (list, item) => BigInt(toArray(list).findLastIndex((other) => equals(other, item))),
      },
    },
    {
      name: "clojure.lang.IPersistentCollection",
      isInstance: (value) => value instanceof Collection,
      methods: {
        size: (collection) => BigInt(count(collection)),
        count: (collection) => BigInt(count(collection)),
        isEmpty: (collection) => seq(collection) === null,
      },
    },
    {
      name: "clojure.lang.Named",
      isInstance: isNamed,
      methods: {
        getName: (named) => (named as Keyword | Sym).name,
        getNamespace: (named) => (named as Keyword | Sym).namespace,
      },
    },
    {
      name: "java.lang.Class",
      isInstance: (value) => value instanceof ClassValue,
      methods: {
        getName: (found) => (found as ClassValue).name,
        getSimpleName: (found) => (found as ClassValue).simpleName,
        isInstance: (found, value) => (found as ClassValue).hasInstance(value),
      },
    },
    {
      name: "java.lang.Object",
      isInstance: (value) => !isNil(value),
      methods: {
        toString: (value: Value) => textOf(value),
        hashCode: boxedHashCode,
        equals: (value, other) => equals(value, other),
        compareTo: (value, other) => BigInt(compare(value, other)),
      },
    },
  ];
}
