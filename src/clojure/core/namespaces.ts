// Looking into namespaces, and code as data.

import { ArrayMap } from "../../edn/collections.js";
import { toText } from "../../edn/print.js";
import { Keyword, Sym, Tagged, type Value } from "../../edn/values.js";
import { SPECIAL_SYMBOLS } from "../analyse/syntax-quote.js";
import { mapOf } from "../data/build.js";
import { constant, type Family, optional } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import type { Namespace } from "../runtime/namespace.js";
import { runtime } from "../runtime/runtime.js";
import { asSymbol, theNamespace } from "./require.js";

function resolveIn(namespace: Namespace, symbol: Value): Value {
  return runtime().resolve(asSymbol(symbol), namespace) ?? null;
}

function varsNamed(namespace: Namespace, names: readonly string[]): Value {
  return mapOf(names.map((name) => [new Sym(name), resolveIn(namespace, new Sym(`${namespace.name}/${name}`))]));
}

export function macroexpand(form: Value): Value {
  const expanded = runtime().expandOnce(form);
  return Object.is(expanded, form) ? form : macroexpand(expanded);
}

const VERSION = new ArrayMap(["major", "minor", "incremental", "qualifier"].map(Keyword.of), [1n, 11n, 1n, null]);

export const NAMESPACES: Family = {
  "the-ns": theNamespace,
  "find-ns": (name) => runtime().findNamespace(asSymbol(name).fullName) ?? null,
  "ns-name": (namespace) => new Sym(theNamespace(namespace).name),
  "ns-publics": (name) => varsNamed(theNamespace(name), runtime().publicNames(theNamespace(name).name)),
  "ns-interns": (name) => varsNamed(theNamespace(name), [...theNamespace(name).vars.keys()]),
  resolve: (symbol) => resolveIn(runtime().namespace, symbol),
  "ns-resolve": (namespace, symbol) => resolveIn(theNamespace(namespace), symbol),
  "find-var": (symbol) => resolveIn(runtime().namespace, symbol),
  "requiring-resolve": (symbol) => {
    const { namespace } = asSymbol(symbol);
    if (namespace === null) throw wrongType(symbol, "a symbol with a namespace", "IllegalArgumentException");
    runtime().load(namespace);
    return resolveIn(runtime().namespace, symbol);
  },
  intern: optional(2, (namespace, name, value?: Value) => {
    const target = theNamespace(namespace).intern(asSymbol(name).fullName);
    if (value !== undefined) target.set(value);
    return target;
  }),
  gensym: optional(0, (prefix?: Value) => new Sym(`${toText(prefix ?? "G__")}${runtime().nextId()}`)),
  "macroexpand-1": (form) => runtime().expandOnce(form),
  macroexpand,
  "special-symbol?": (value) => value instanceof Sym && SPECIAL_SYMBOLS.has(value.fullName),
  "tagged-literal": (tag, form) => new Tagged(asSymbol(tag).fullName, form),
  "clojure-version": () => "1.11.1",
  "*clojure-version*": constant(VERSION),
};
