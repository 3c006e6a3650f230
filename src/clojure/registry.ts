// Every name that calls can use. What is not in these tables does not exist.
import type { Macros } from "./macros/macro.js";
import { loadMath } from "./numbers/math.lazy.js";
import { builtinValue, entryOf, type Family, NativeFn } from "./runtime/builtin.js";
import { Var } from "./runtime/var.js";
import { loadStrings } from "./text/strings.lazy.js";
import { BASE } from "./tiers/base.js";
import type { Tier } from "./tiers/tier.js";
import { loadCommon, loadRare } from "./tiers/tiers.lazy.js";

function only(family: () => Family): (() => Tier)[] {
  return [() => ({ macros: [], families: [family()] })];
}

const NAMESPACES: Readonly<Record<string, readonly (() => Tier)[]>> = {
  "clojure.core": [() => BASE, () => loadCommon().COMMON, () => loadRare().RARE],
  "clojure.string": only(() => loadStrings().STRINGS),
  "clojure.math": only(() => loadMath().MATH),
  "clojure.edn": only(() => loadRare().RARE_NAMESPACES.edn),
  "clojure.set": only(() => loadRare().RARE_NAMESPACES.set),
  "clojure.walk": only(() => loadRare().RARE_NAMESPACES.walk),
};

export function isBuiltinNamespace(namespace: string): boolean {
  return Object.hasOwn(NAMESPACES, namespace);
}

export function builtinNames(namespace: string): string[] {
  const tiers = (entryOf(NAMESPACES, namespace) ?? []).map((load) => load());
  return tiers.flatMap(({ macros, families }) => [...macros, ...families]).flatMap((table) => Object.keys(table));
}

/** A new var for a builtin, if there is one of that name. */
export function builtinVar(namespace: string, name: string): Var | undefined {
  for (const load of entryOf(NAMESPACES, namespace) ?? []) {
    const { macros, families } = load();
    const made = macroVar(macros, namespace, name) ?? functionVar(families, namespace, name);
    if (made !== undefined) return made;
  }
  return undefined;
}

function macroVar(tables: readonly Macros[], namespace: string, name: string): Var | undefined {
  const expand = tables.find((table) => Object.hasOwn(table, name))?.[name];
  if (expand === undefined) return undefined;
  const made = new Var(namespace, name, new NativeFn(name, 0, Number.POSITIVE_INFINITY, expand));
  made.isMacro = true;
  return made;
}

function functionVar(families: readonly Family[], namespace: string, name: string): Var | undefined {
  const builtin = families.find((family) => Object.hasOwn(family, name))?.[name];
  if (builtin === undefined) return undefined;
  const made = new Var(namespace, name, builtinValue(`${namespace}/${name}`, builtin));
  made.isDynamic = name.length > 2 && name.startsWith("*") && name.endsWith("*");
  return made;
}
