// `` `form `` as the code that builds that form.
import { SYNTAX_QUOTE, UNQUOTE, UNQUOTE_SPLICING } from "../../edn/reader-forms.js";
import { Collection, EdnMap, EdnSeq, EdnSet, EdnVector, Sym, type Value } from "../../edn/values.js";
import { findClass } from "../interop/class-names.js";
import type { Runtime } from "../runtime/runtime.js";
import { isUnsupportedCoreName } from "../unsupported.js";
import { argumentsOf, badForm, core, special, temporary } from "./forms.js";

/** Clojure's special symbols, which belong to no namespace. */
export const SPECIAL_SYMBOLS: ReadonlySet<string> = new Set(
  "& . case* catch def do finally fn* if let* letfn* loop* new quote recur set! throw try var".split(" "),
);

function qualify(symbol: Sym, runtime: Runtime): string {
  const { namespace } = runtime;
  const { fullName, name } = symbol;
  if (SPECIAL_SYMBOLS.has(fullName) || fullName.startsWith(".")) return fullName;
  const found = runtime.resolve(symbol, namespace);
  if (found !== undefined) return found.fullName;
  const className = (written: string): string | undefined =>
    findClass(written, namespace)?.name ?? namespace.imports.get(written);
  const prefix = symbol.namespace;
  if (prefix !== null) return `${namespace.aliases.get(prefix) ?? className(prefix) ?? prefix}/${name}`;
  if (name.endsWith(".")) return `${className(name.slice(0, -1)) ?? name.slice(0, -1)}.`;
  if (name === "*ns*" || isUnsupportedCoreName(name)) return `clojure.core/${name}`;
  return className(name) ?? namespace.referred.get(name) ?? (name.includes(".") ? name : `${namespace.name}/${name}`);
}

export function expandSyntaxQuote(quoted: Value, runtime: Runtime): Value {
  const generated = new Map<string, Sym>();

  const symbolFor = (symbol: Sym): Sym => {
    // The parameters of `#(…)` are as private to the expansion as `name#` is.
    if (!/#$|^%[\d&]/.test(symbol.fullName)) return new Sym(qualify(symbol, runtime));
    const name = generated.get(symbol.fullName) ?? temporary(symbol.fullName.replace(/#$/, ""));
    generated.set(symbol.fullName, name);
    return name;
  };

  const joined = (items: readonly Value[]): Value =>
    core("concat", ...items.map((item) => argumentsOf(item, UNQUOTE_SPLICING)?.[0] ?? core("list", expand(item))));

  const expandBare = (form: Value): Value => {
    if (form instanceof Sym) return special("quote", symbolFor(form));
    if (form instanceof EdnVector) return core("vec", joined(form.toArray()));
    if (form instanceof EdnSet) return core("set", joined(form.toArray()));
    if (form instanceof EdnMap) return core("apply", new Sym("clojure.core/hash-map"), joined(form.entries().flat()));
    if (!(form instanceof EdnSeq)) return form;
    const unquoted = argumentsOf(form, UNQUOTE);
    if (unquoted !== undefined) return unquoted[0] ?? null;
    if (argumentsOf(form, UNQUOTE_SPLICING)) throw badForm("~@ can stand only inside a collection", form);
    const inner = argumentsOf(form, SYNTAX_QUOTE);
    if (inner !== undefined) return expand(expandSyntaxQuote(inner[0] ?? null, runtime));
    return core("apply", new Sym("clojure.core/list"), joined(form.toArray()));
  };

  const expand = (form: Value): Value => {
    const meta = form instanceof Sym || form instanceof Collection ? form.meta : null;
    return meta === null || argumentsOf(form, UNQUOTE)
      ? expandBare(form)
      : core("with-meta", expandBare(form), expand(meta));
  };

  return expand(quoted);
}
