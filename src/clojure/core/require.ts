// `require`, `use` and `refer`.
import { charge } from "../../diagnostics/budget.js";
import { failure } from "../../diagnostics/problem.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { userText } from "../../diagnostics/user-text.js";
import { EdnMap, isSequential, Keyword, Sym, type Value } from "../../edn/values.js";
import { badForm, expectName, isKeyword } from "../analyse/forms.js";
import { mapOf, pairsOf } from "../data/build.js";
import { toArray } from "../data/sequence.js";
import { runtime } from "../runtime/runtime.js";

function namesIn(form: Value | undefined): string[] {
  return toArray(form ?? null).map((name) => expectName(name, "require").fullName);
}

export function optionsOf(keysAndValues: readonly Value[]): EdnMap {
  if (keysAndValues.length % 2 === 1)
    throw badForm("the options after a namespace's name come in pairs, as in :as str");
  return mapOf(pairsOf(keysAndValues));
}

/** Makes names of `source` usable without a prefix: those that the options list, or all. */
export function refer(source: string, options: EdnMap): void {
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
    // A namespace that is not supported has no names, and is refused where one is used.
    if (available.length > 0 && !available.includes(name)) {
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
export function requireSpec(spec: Value, refersAll: boolean, prefix = ""): void {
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
