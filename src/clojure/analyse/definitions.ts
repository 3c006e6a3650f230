// The special forms that make, name and set vars.
import { ArrayMap } from "../../edn/collections.js";
import { EdnMap, Keyword, Sym, type Value } from "../../edn/values.js";
import { exception } from "../runtime/exceptions.js";
import { running } from "../runtime/trail.js";
import type { Var } from "../runtime/var.js";
import { argumentsOf, badForm, expectCount, expectName, isKeyword } from "./forms.js";
import { analyseFn } from "./functions.js";
import { refusalNode, unknownSymbol } from "./other-names.js";
import { isGivenLocal, type Node, type Scope } from "./scope.js";
import { visibleVar } from "./symbols.js";

function isMarked(name: Sym, mark: string): boolean {
  return name.meta?.get(Keyword.of(mark)) === true;
}

/** A type hint names a class that may not exist here, and means nothing to an interpreter. */
export function withoutTypeHint(meta: EdnMap | null): EdnMap | undefined {
  const entries = meta?.entries().filter(([key]) => !isKeyword(key, "tag")) ?? [];
  return entries.length === 0 ? undefined : ArrayMap.fromEntries(entries);
}

export function withEntry(meta: EdnMap | null, name: string, value: Value): EdnMap {
  return ArrayMap.fromEntries([...(meta?.entries() ?? []), [Keyword.of(name), value]]);
}

/** A function that is the whole value takes the var's name, for messages. */
function analyseValue(form: Value, target: Var, scope: Scope): Node {
  const fn = argumentsOf(form, "fn*");
  return fn === undefined ? scope.operand(form) : analyseFn(fn, scope, target.fullName);
}

export function analyseDef(args: readonly Value[], scope: Scope): Node {
  expectCount("def", args, 1, typeof args[1] === "string" ? 3 : 2);
  const name = expectName(args[0], "def");
  const target = scope.unit.runtime.namespace.intern(name.fullName);
  target.isPrivate = isMarked(name, "private");
  target.isDynamic = isMarked(name, "dynamic");
  const isMacro = isMarked(name, "macro");
  const init = args.length > 1 ? analyseValue(args.at(-1) ?? null, target, scope) : undefined;
  const meta = scope.operand(withoutTypeHint(name.meta) ?? null);
  const doc = args.length === 3 ? args[1] : undefined;
  const define: Node = (frame) => {
    if (init !== undefined) target.set(init(frame));
    const given = meta(frame);
    target.meta = given instanceof EdnMap ? given : null;
    if (doc !== undefined) target.meta = withEntry(target.meta, "doc", doc);
    target.isMacro = isMacro;
    return target;
  };
  // The forms after a macro need it while they are analysed, which is before anything around them runs.
  if (isMacro && scope.localNames().every(isGivenLocal)) define([]);
  return define;
}

function withVar(name: Value | undefined, scope: Scope, use: (found: Var) => Node): Node {
  if (!(name instanceof Sym)) throw badForm("the name of a var must stand here");
  const found = scope.unit.runtime.resolve(name, scope.unit.runtime.namespace);
  if (found !== undefined) return use(found);
  const refusal = refusalNode(name, scope);
  if (refusal === undefined) throw unknownSymbol(name, scope);
  return refusal;
}

export function analyseVar(args: readonly Value[], scope: Scope): Node {
  expectCount("var", args, 1);
  return withVar(args[0], scope, (found) => () => found);
}

export function analyseSet(args: readonly Value[], scope: Scope): Node {
  expectCount("set!", args, 2);
  const value = scope.operand(args[1] ?? null);
  if (args[0] instanceof Sym) visibleVar(args[0], scope);
  return withVar(args[0], scope, (target) => (frame) => {
    const next = value(frame);
    running.site = scope.site;
    // Clojure binds its own dynamic vars around each file.
    if (target.bindings === 0 && !(target.isDynamic && target.namespace === "clojure.core")) {
      throw exception("IllegalStateException", `set! can change ${target.fullName} only inside a binding of it`);
    }
    target.value = next;
    return next;
  });
}
