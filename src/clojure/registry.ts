// Every name that calls can use. What is not in these tables does not exist.
import { CORE_LIBRARY, RARE_LIBRARY } from "./core/families.js";
import { MACRO_FAMILIES } from "./macros/families.js";
import { NUMBER_LIBRARY } from "./numbers/families.js";
import { builtinValue, entryOf, type Family, NativeFn } from "./runtime/builtin.js";
import { Var } from "./runtime/var.js";
import { TEXT_LIBRARY } from "./text/families.js";

const LIBRARIES = [CORE_LIBRARY, NUMBER_LIBRARY, TEXT_LIBRARY, RARE_LIBRARY];

function familiesOf(namespace: string): (() => Family)[] {
  return LIBRARIES.flatMap((library) => entryOf(library, namespace) ?? []);
}

export function isBuiltinNamespace(namespace: string): boolean {
  return LIBRARIES.some((library) => Object.hasOwn(library, namespace));
}

export function builtinNames(namespace: string): string[] {
  const macros = namespace === "clojure.core" ? MACRO_FAMILIES : [];
  return [...macros, ...familiesOf(namespace).map((load) => load())].flatMap((family) => Object.keys(family));
}

function macroVar(name: string): Var | undefined {
  for (const family of MACRO_FAMILIES) {
    const expand = entryOf(family, name);
    if (expand === undefined) continue;
    const made = new Var("clojure.core", name, new NativeFn(name, 0, Number.POSITIVE_INFINITY, expand));
    made.isMacro = true;
    return made;
  }
  return undefined;
}

/** A new var for a builtin, if there is one of that name. */
export function builtinVar(namespace: string, name: string): Var | undefined {
  const macro = namespace === "clojure.core" ? macroVar(name) : undefined;
  if (macro !== undefined) return macro;
  for (const load of familiesOf(namespace)) {
    const builtin = entryOf(load(), name);
    if (builtin === undefined) continue;
    const made = new Var(namespace, name, builtinValue(`${namespace}/${name}`, builtin));
    made.isDynamic = /^\*.+\*$/.test(name);
    return made;
  }
  return undefined;
}
