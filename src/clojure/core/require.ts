// Entering a namespace, and bringing others into it.
import { charge } from "../../diagnostics/budget.js";
import { failure } from "../../diagnostics/problem.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { userText } from "../../diagnostics/user-text.js";
import { toText } from "../../edn/print.js";
import { EdnMap, isSequential, Keyword, Sym, type Value } from "../../edn/values.js";
import { badForm, expectName, isKeyword } from "../analyse/forms.js";
import { mapOf, pairsOf } from "../data/build.js";
import { toArray } from "../data/sequence.js";
import { type Family, variadic } from "../runtime/builtin.js";
import { exception, wrongType } from "../runtime/exceptions.js";
import { Namespace } from "../runtime/namespace.js";
import { runtime } from "../runtime/runtime.js";

/** A namespace or a var takes far more memory than an item of a collection. */
const STEPS_PER_NAME = 50;

export function asSymbol(value: Value): Sym {
  charge(STEPS_PER_NAME);
  if (value instanceof Sym) return value;
  throw wrongType(value, "a symbol");
}

export function theNamespace(value: Value): Namespace {
  const found = value instanceof Namespace ? value : runtime().findNamespace(asSymbol(value).fullName);
  if (found === undefined) throw exception("Exception", `there is no namespace ${userText(toText(value))}`);
  return found;
}

function namesIn(form: Value | undefined): string[] {
  return toArray(form ?? null).map((name) => expectName(name, "require").fullName);
}

function optionsOf(keysAndValues: readonly Value[]): EdnMap {
  if (keysAndValues.length % 2 === 1)
    throw badForm("the options after a namespace's name come in pairs, as in :as str");
  return mapOf(pairsOf(keysAndValues));
}

/** Makes names of `source` usable without a prefix: those that the options list, or all. */
function refer(source: string, options: EdnMap): void {
  const current = runtime();
  const option = (name: string): Value | undefined => options.get(Keyword.of(name));
  const excluded = namesIn(option("exclude"));
  const listed = option("refer") ?? option("only");
  const renames = option("rename");
  if (source === "clojure.core") for (const name of excluded) current.namespace.excluded.add(name);
  if (source === "clojure.core" && renames === undefined) return;
  const available = current.publicNames(source);
  charge(available.length * 8);
  for (const name of listed === undefined || isKeyword(listed, "all") ? available : namesIn(listed)) {
    if (excluded.includes(name)) continue;
    // A name that is not supported is refused where it is used.
    if (available.length > 0 && !available.includes(name) && !current.isLeftOut(source)) {
      throw failure({
        code: "unknown-symbol",
        message: `${source} has no public ${userText(name)}`,
        help: didYouMean(name, available),
      });
    }
    const renamed = renames instanceof EdnMap ? renames.get(new Sym(name)) : undefined;
    current.namespace.referred.set(renamed instanceof Sym ? renamed.fullName : name, `${source}/${name}`);
  }
}

/** `name`, `[name :as alias :refer […]]`, or a prefix with several of those. */
function requireSpec(spec: Value, refersAll: boolean, prefix = ""): void {
  // Flags such as :reload.
  if (spec instanceof Keyword) return;
  const [head, ...rest] = isSequential(spec) ? toArray(spec) : [spec];
  const name = prefix + expectName(head, "require").fullName;
  if (rest.length > 0 && !(rest[0] instanceof Keyword)) {
    for (const inner of rest) requireSpec(inner, refersAll, `${name}.`);
    return;
  }
  const options = optionsOf(rest);
  const [alias, aliasOnly] = [options.get(Keyword.of("as")), options.get(Keyword.of("as-alias"))];
  if (aliasOnly === undefined || options.size > 1) runtime().load(name);
  for (const written of [alias, aliasOnly]) {
    if (written !== undefined) runtime().namespace.aliases.set(expectName(written, ":as").fullName, name);
  }
  if (refersAll || options.has(Keyword.of("refer"))) refer(name, options);
}

function requireAll(specs: readonly Value[], refersAll: boolean): null {
  charge(STEPS_PER_NAME * specs.length);
  for (const spec of specs) requireSpec(spec, refersAll);
  return null;
}

export const REQUIRING: Family = {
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
};
