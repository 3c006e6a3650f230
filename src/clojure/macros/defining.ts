import { EdnMap, EdnVector, Keyword, Sym, type Value } from "../../edn/values.js";
import { withEntry } from "../analyse/definitions.js";
import { badForm, core, expectCount, expectName, list, special, vector } from "../analyse/forms.js";
import { aritiesOf } from "../analyse/functions.js";
import { mapOf } from "../data/build.js";
import { expandFn } from "./binding.js";
import type { Macros } from "./macro.js";

interface Definition {
  /** With the doc string and the attributes as its metadata. */
  readonly name: Sym;
  readonly rest: readonly Value[];
}

export function readDefinition(owner: string, args: readonly Value[], mark?: string): Definition {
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
  const meta = withEntry(name.meta, "arglists", arglists);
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

export function expandDefonce(name: Value, value: Value): Value {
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
};
