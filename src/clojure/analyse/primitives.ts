// Where Clojure's compiler would know that a number is a double. Dividing by zero gives an infinity only there.
import { charge } from "../../diagnostics/budget.js";
import { withoutSpelling } from "../../edn/numbers.js";
import { EdnSeq, Sym, type Value } from "../../edn/values.js";
import type { Scope } from "./scope.js";

const GIVES_A_DOUBLE =
  /^(?:clojure\.core\/(?:double|float)|(?:clojure\.math|Math)\/(?!round|abs|max|min|floor.|.*[eE]xact).+|Double\/(?!is|to|compare|valueOf).+)$/;
const KEEPS_A_DOUBLE = /^(?:clojure\.core\/(?:[-+*/]|inc|dec|quot|rem|abs)|Math\/(?:abs|max|min))$/;

function fullNameOf(symbol: Sym, { unit: { runtime } }: Scope): string {
  return runtime.resolve(symbol, runtime.namespace)?.fullName ?? symbol.fullName;
}

export function isKnownDouble(form: Value, scope: Scope): boolean {
  charge(1);
  if (form instanceof Sym) {
    const local = scope.find(form.fullName);
    return local === undefined ? GIVES_A_DOUBLE.test(form.fullName) : (local.isDouble?.() ?? false);
  }
  if (!(form instanceof EdnSeq)) return typeof withoutSpelling(form) === "number";
  const [head, ...args] = form.toArray();
  if (!(head instanceof Sym) || scope.find(head.fullName) !== undefined) return false;
  const name = fullNameOf(head, scope);
  return GIVES_A_DOUBLE.test(name) || (KEEPS_A_DOUBLE.test(name) && args.some((arg) => isKnownDouble(arg, scope)));
}
