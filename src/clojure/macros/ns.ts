import { userText } from "../../diagnostics/user-text.js";
import { EdnMap, EdnSeq, EdnVector, Keyword, Sym, type Value } from "../../edn/values.js";
import { argumentsOf, badForm, core, expectName, special } from "../analyse/forms.js";
import { variadic } from "../runtime/builtin.js";
import { runtime } from "../runtime/runtime.js";
import { internal, type Macros } from "./macro.js";

const quoted = (form: Value): Value => special("quote", form);

/** `java.net.URLEncoder`, or `[java.net URLEncoder URLDecoder]`. A class that does not exist fails where it is used. */
function importClasses(written: readonly Value[]): Value {
  for (const form of written) {
    const spec = argumentsOf(form, "quote")?.[0] ?? form;
    const parts = spec instanceof EdnSeq || spec instanceof EdnVector ? spec.toArray() : [spec];
    const [first = "", ...names] = parts.map((part) => expectName(part, "import").fullName);
    for (const fullName of spec instanceof Sym ? [first] : names.map((name) => `${first}.${name}`)) {
      runtime().namespace.imports.set(fullName.slice(fullName.lastIndexOf(".") + 1), fullName);
    }
  }
  return null;
}

function expandClause(clause: Value): Value {
  if (typeof clause === "string" || clause instanceof EdnMap) return null;
  const isList = clause instanceof EdnSeq || clause instanceof EdnVector;
  const [kind, ...args] = isList ? clause.toArray() : [];
  if (!isList || !(kind instanceof Keyword)) throw badForm("ns takes clauses such as (:require …)", clause);
  if (kind.name === "gen-class" || kind.name === "require-macros") return null;
  if (kind.name === "import" || kind.name === "refer-clojure") return core(kind.name, ...args).placedLike(clause);
  if (kind.name === "require" || kind.name === "use") return core(kind.name, ...args.map(quoted)).placedLike(clause);
  throw badForm(
    `ns has no ${userText(`:${kind.name}`)} clause: there are :require, :use, :import and :refer-clojure`,
    clause,
  );
}

export const NS_MACROS: Macros = {
  ns: ([name, ...clauses]) =>
    special("do", core("in-ns", quoted(expectName(name, "ns"))), ...clauses.map(expandClause), null),
  import: (specs) => internal("import", variadic(0, importClasses), ...specs.map(quoted)),
  "refer-clojure": (filters) => {
    const unquoted = filters.map((filter) => argumentsOf(filter, "quote")?.[0] ?? filter);
    return core("refer", quoted(new Sym("clojure.core")), ...unquoted.map(quoted));
  },
};
