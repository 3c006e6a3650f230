// Namespaces, and code as data.

import { charge } from "../../diagnostics/budget.js";
import { userText } from "../../diagnostics/user-text.js";
import { ArrayMap, ArrayVector } from "../../edn/collections.js";
import { toText } from "../../edn/print.js";
import { Keyword, Sym, Tagged, type Value } from "../../edn/values.js";
import { bindingPairs } from "../analyse/forms.js";
import { SPECIAL_SYMBOLS } from "../analyse/syntax-quote.js";
import { mapOf } from "../data/build.js";
import { destructure, mapForDestructuring } from "../macros/destructure.js";
import { constant, type Family, optional, variadic } from "../runtime/builtin.js";
import { exception, wrongType } from "../runtime/exceptions.js";
import { Namespace } from "../runtime/namespace.js";
import { runtime } from "../runtime/runtime.js";
import { optionsOf, refer, requireSpec } from "./require.js";

/** A namespace or a var takes far more memory than an item of a collection. */
const STEPS_PER_NAME = 50;

function asSymbol(value: Value): Sym {
  charge(STEPS_PER_NAME);
  if (value instanceof Sym) return value;
  throw wrongType(value, "a symbol");
}

function theNamespace(value: Value): Namespace {
  const found = value instanceof Namespace ? value : runtime().findNamespace(asSymbol(value).fullName);
  if (found === undefined) throw exception("Exception", `there is no namespace ${userText(toText(value))}`);
  return found;
}

function resolveIn(namespace: Namespace, symbol: Value): Value {
  return runtime().resolve(asSymbol(symbol), namespace) ?? null;
}

function varsNamed(namespace: Namespace, names: readonly string[]): Value {
  return mapOf(names.map((name) => [new Sym(name), resolveIn(namespace, new Sym(`${namespace.name}/${name}`))]));
}

function requireAll(specs: readonly Value[], refersAll: boolean): null {
  charge(STEPS_PER_NAME * specs.length);
  for (const spec of specs) requireSpec(spec, refersAll);
  return null;
}

export function macroexpand(form: Value): Value {
  const expanded = runtime().expandOnce(form);
  return Object.is(expanded, form) ? form : macroexpand(expanded);
}

const VERSION = new ArrayMap(["major", "minor", "incremental", "qualifier"].map(Keyword.of), [1n, 11n, 1n, null]);

export const NAMESPACES: Family = {
  "in-ns": (name) => {
    runtime().enterNamespace(asSymbol(name).fullName);
    return runtime().namespace;
  },
  require: variadic(1, (specs) => requireAll(specs, false)),
  use: variadic(1, (specs) => requireAll(specs, true)),
  refer: variadic(1, ([name = null, ...options]) => {
    refer(theNamespace(name).name, optionsOf(options));
    return null;
  }),
  alias: (alias, name) => {
    runtime().namespace.aliases.set(asSymbol(alias).fullName, theNamespace(name).name);
    return null;
  },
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
    if (value !== undefined) target.value = value;
    return target;
  }),
  gensym: optional(0, (prefix?: Value) => new Sym(`${toText(prefix ?? "G__")}${runtime().nextId()}`)),
  "macroexpand-1": (form) => runtime().expandOnce(form),
  macroexpand,
  "special-symbol?": (value) => value instanceof Sym && SPECIAL_SYMBOLS.has(value.fullName),
  destructure: (bindings) => new ArrayVector(destructure(bindingPairs(bindings, "destructure"))),
  "seq-to-map-for-destructuring": mapForDestructuring,
  "tagged-literal": (tag, form) => new Tagged(asSymbol(tag).fullName, form),
  "clojure-version": () => "1.11.1",
  "*clojure-version*": constant(VERSION),
};
