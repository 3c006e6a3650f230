// The local or the var that a symbol stands for.
import { failure } from "../../diagnostics/problem.js";
import type { Sym } from "../../edn/values.js";
import type { Var } from "../runtime/var.js";
import { badForm } from "./forms.js";
import { analyseOtherName } from "./other-names.js";
import type { Node, Scope } from "./scope.js";
import { placeAt } from "./symbol-place.js";

export function visibleVar(symbol: Sym, scope: Scope): Var | undefined {
  const { runtime } = scope.unit;
  const found = runtime.resolve(symbol, runtime.namespace);
  if (!found?.isPrivate || found.namespace === runtime.namespace.name) return found;
  const help = ["define it with defn or def, without ^:private, to use it from elsewhere"];
  throw placeAt(failure({ code: "unknown-symbol", message: `${found.fullName} is private`, help }), symbol, scope);
}

export function analyseSymbol(symbol: Sym, scope: Scope): Node {
  const local = scope.find(symbol.fullName);
  if (local !== undefined) {
    const slot = scope.layout.slotOf(local);
    return (frame) => frame[slot] ?? null;
  }
  if (symbol.fullName === ".") throw placeAt(badForm(". stands for the current item only in a tag"), symbol, scope);
  if (symbol.fullName === "*ns*" || symbol.fullName === "clojure.core/*ns*") return () => scope.unit.runtime.namespace;
  const found = visibleVar(symbol, scope);
  if (found === undefined) return analyseOtherName(symbol, scope);
  if (found.isMacro) {
    throw placeAt(badForm(`${symbol.fullName} is a macro, and cannot be used as a value`), symbol, scope);
  }
  return () => found.deref();
}
