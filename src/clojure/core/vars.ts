// Vars and metadata.

import { Collection, EdnMap, Fn, isNil, Keyword, Opaque, Sym, type Value } from "../../edn/values.js";
import { mapOf } from "../data/build.js";
import { withMeta } from "../data/change.js";
import { isFunction } from "../data/kinds.js";
import { Atom } from "../data/references.js";
import { withBindings } from "../runtime/bindings.js";
import { constant, type Family, variadic } from "../runtime/builtin.js";
import { exception, wrongType } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";
import { runtime } from "../runtime/runtime.js";
import { Var } from "../runtime/var.js";
import { keyedItems } from "./maps.js";

class FnWithMeta extends Fn {
  constructor(
    private readonly fn: Value,
    readonly meta: EdnMap | null,
  ) {
    super();
  }

  call(args: readonly Value[]): Value {
    return invoke(this.fn, args);
  }
}

/** `*out*` and `*err*`. Both lead to the same place, so binding one to the other changes nothing. */
class Writer extends Opaque {
  describe(): string {
    return "an output stream";
  }
}

function asVar(value: Value): Var {
  if (value instanceof Var) return value;
  throw wrongType(value, "a var");
}

function asMeta(value: Value): EdnMap | null {
  if (isNil(value)) return null;
  if (value instanceof EdnMap) return value;
  throw wrongType(value, "a map as metadata");
}

function metaOfVar({ meta, name, namespace, isMacro }: Var): EdnMap {
  const entries = meta?.entries() ?? [];
  entries.push([Keyword.of("name"), new Sym(name)], [Keyword.of("ns"), runtime().findNamespace(namespace) ?? null]);
  if (isMacro) entries.push([Keyword.of("macro"), true]);
  return mapOf(entries);
}

function metaOf(value: Value): EdnMap | null {
  if (value instanceof Var) return metaOfVar(value);
  const hasMeta =
    value instanceof Collection || value instanceof Sym || value instanceof Atom || value instanceof FnWithMeta;
  return hasMeta ? value.meta : null;
}

function attachMeta(value: Value, meta: Value): Value {
  if (value instanceof Collection) return withMeta(value, asMeta(meta));
  if (value instanceof Sym) return new Sym(value.fullName, asMeta(meta));
  if (isFunction(value)) return new FnWithMeta(value, asMeta(meta));
  throw wrongType(value, "a collection, a symbol or a function, to carry metadata");
}

function resetMeta(holder: Value, meta: Value): Value {
  if (!(holder instanceof Var || holder instanceof Atom)) throw wrongType(holder, "a var or an atom");
  holder.meta = asMeta(meta);
  return meta;
}

function setVar(target: Value, value: Value): Value {
  asVar(target).set(value);
  return value;
}

function withValues(values: Value, work: () => Value): Value {
  return withBindings(
    Array.from(keyedItems(values), ([key, value]) => ({ target: asVar(key), value })),
    work,
  );
}

function withDynamicValues([bindings = null, fn = null, ...args]: readonly Value[]): Value {
  for (const [key] of keyedItems(bindings)) {
    if (asVar(key).isDynamic) continue;
    throw exception("IllegalStateException", `${asVar(key).fullName} cannot be bound: it is not marked ^:dynamic`);
  }
  return withValues(bindings, () => invoke(fn, args));
}

export const VARS: Family = {
  meta: metaOf,
  "with-meta": attachMeta,
  "vary-meta": variadic(2, ([value = null, change = null, ...args]) =>
    attachMeta(value, invoke(change, [metaOf(value), ...args])),
  ),
  "reset-meta!": resetMeta,
  "alter-meta!": variadic(2, ([holder = null, change = null, ...args]) =>
    resetMeta(holder, invoke(change, [metaOf(holder), ...args])),
  ),
  "var?": (value) => value instanceof Var,
  "var-get": (target) => asVar(target).deref(),
  "var-set": setVar,
  "alter-var-root": variadic(2, ([target = null, change = null, ...args]) =>
    setVar(target, invoke(change, [asVar(target).deref(), ...args])),
  ),
  "bound?": variadic(0, (vars) => vars.every((target) => asVar(target).value !== undefined)),
  "thread-bound?": variadic(0, (vars) => vars.every((target) => asVar(target).bindings > 0)),
  "with-bindings*": variadic(2, withDynamicValues),
  "with-redefs-fn": (bindings, fn) => withValues(bindings, () => invoke(fn, [])),
  // Settings that helper files commonly set or bind, and that change nothing here.
  "*out*": constant(new Writer()),
  "*err*": constant(new Writer()),
  "*assert*": constant(true),
  "*flush-on-newline*": constant(true),
  "*print-namespace-maps*": constant(false),
  "*unchecked-math*": constant(false),
  "*warn-on-reflection*": constant(false),
};
