// The macros that define vars.
import { EMPTY_MAP } from "../../edn/collections.js";
import { EdnMap, EdnVector, Keyword, Sym, type Value } from "../../edn/values.js";
import { badForm, core, expectCount, expectName, list, special, vector } from "../analyse/forms.js";
import { aritiesOf } from "../analyse/functions.js";
import { mapOf, pairsOf } from "../data/build.js";
import { mapAssoc } from "../data/change.js";
import { globalHierarchy } from "../data/hierarchy.js";
import { MultiFn } from "../data/multi-fn.js";
import { Reference } from "../data/reduce.js";
import { wrongType } from "../runtime/exceptions.js";
import { Var } from "../runtime/var.js";
import { expandFn } from "./binding.js";
import { internal, type Macros } from "./macro.js";

interface Definition {
  /** With the doc string and the attributes as its metadata. */
  readonly name: Sym;
  readonly rest: readonly Value[];
}

function readDefinition(owner: string, args: readonly Value[], mark?: string): Definition {
  const name = expectName(args[0], owner);
  const rest = args.slice(1);
  const meta = name.meta?.entries() ?? [];
  if (mark !== undefined) meta.push([Keyword.of(mark), true]);
  if (typeof rest[0] === "string") meta.push([Keyword.of("doc"), rest.shift() ?? null]);
  const [attributes] = rest;
  if (attributes instanceof EdnMap && rest.length > 1) {
    meta.push(...attributes.entries());
    rest.shift();
  }
  return { name: new Sym(name.fullName, meta.length === 0 ? null : mapOf(meta)), rest };
}

function expandDefn(owner: string, args: readonly Value[], mark?: string): Value {
  const { name, rest } = readDefinition(owner, args, mark);
  const hasTrailingAttributes = !(rest[0] instanceof EdnVector) && rest.at(-1) instanceof EdnMap;
  const forms = hasTrailingAttributes ? rest.slice(0, -1) : rest;
  const arglists = special("quote", list(aritiesOf(forms).map(([parameters = null]) => parameters)));
  const meta = mapAssoc(name.meta ?? EMPTY_MAP, Keyword.of("arglists"), arglists);
  return special("def", new Sym(name.fullName, meta), expandFn(forms));
}

function expandDefmacro(args: readonly Value[]): Value {
  const { name, rest } = readDefinition("defmacro", args, "macro");
  const arities = aritiesOf(rest).map(([parameters, ...body]) => {
    if (!(parameters instanceof EdnVector)) throw badForm("a macro needs a vector of parameters");
    return list([vector(new Sym("&form"), new Sym("&env"), ...parameters.toArray()), ...body]);
  });
  return special("def", name, expandFn(arities));
}

function makeMultiFn(name: Value, dispatch: Value, options: Value): Value {
  const given = options instanceof EdnMap ? options : EMPTY_MAP;
  const holder = given.get(Keyword.of("hierarchy"));
  const hierarchy = holder instanceof Var || holder instanceof Reference ? () => holder.deref() : globalHierarchy;
  const defaultValue = given.get(Keyword.of("default"));
  return new MultiFn(
    String(name),
    dispatch,
    defaultValue === undefined ? Keyword.of("default") : defaultValue,
    hierarchy,
  );
}

function addMethod(multi: Value, dispatchValue: Value, method: Value): Value {
  if (!(multi instanceof MultiFn)) throw wrongType(multi, "a multimethod");
  multi.methods = mapAssoc(multi.methods, dispatchValue, method);
  return multi;
}

function expandDefonce(name: Value, value: Value): Value {
  return core("when-not", core("bound?", special("def", name)), special("def", name, value));
}

export const DEFINING_MACROS: Macros = {
  defn: (args) => expandDefn("defn", args),
  "defn-": (args) => expandDefn("defn-", args, "private"),
  defmacro: expandDefmacro,
  declare: (names) => special("do", ...names.map((name) => special("def", name))),
  defonce: (args) => {
    expectCount("defonce", args, 2);
    return expandDefonce(args[0] ?? null, args[1] ?? null);
  },
  defmulti: (args) => {
    const { name, rest } = readDefinition("defmulti", args);
    const [dispatch, ...options] = rest;
    if (dispatch === undefined) throw badForm("defmulti needs a dispatch function");
    return expandDefonce(name, internal("defmulti", makeMultiFn, name.fullName, dispatch, mapOf(pairsOf(options))));
  },
  defmethod: (args) => {
    expectCount("defmethod", args, 3, Number.POSITIVE_INFINITY);
    return internal("defmethod", addMethod, args[0] ?? null, args[1] ?? null, expandFn(args.slice(2)));
  },
};
