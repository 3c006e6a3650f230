// What a symbol stands for, and what to say when it stands for nothing.
import { type Failure, failure } from "../../diagnostics/problem.js";
import type { Span } from "../../diagnostics/source.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { userText } from "../../diagnostics/user-text.js";
import { ArrayList, ArrayMap, ArraySet, ArrayVector } from "../../edn/collections.js";
import { Collection, type Sym, type Value } from "../../edn/values.js";
import { loadClassNames, loadMembers } from "../interop/interop.lazy.js";
import { running } from "../runtime/trail.js";
import type { Var } from "../runtime/var.js";
import { unsupportedName } from "../unsupported.js";
import { badForm } from "./forms.js";
import type { Node, Scope } from "./scope.js";

function childrenOf(form: Value): readonly Value[] {
  if (form instanceof ArrayMap) return form.entries().flat();
  return form instanceof ArrayList || form instanceof ArrayVector || form instanceof ArraySet ? form.toArray() : [];
}

/** Macros move a symbol but never copy it, so it can be found in the form as it was read. */
function spanWithin(form: Value, symbol: Sym, seen: Set<Value>): Span | undefined {
  if (!(form instanceof Collection) || seen.has(form)) return undefined;
  seen.add(form);
  for (const [index, child] of childrenOf(form).entries()) {
    const span = child === symbol ? form.childSpan(index) : spanWithin(child, symbol, seen);
    if (span !== undefined) return span;
  }
  return undefined;
}

function placeAt(refusal: Failure, symbol: Sym, scope: Scope): Failure {
  const span = spanWithin(scope.unit.form, symbol, new Set());
  return refusal.map((problem) => ({ ...problem, span }));
}

/** What is not supported fails only when it is reached, so that the rest of a helper file stays usable. */
export function refusing(refusal: () => Failure, symbol: Sym, scope: Scope): Node {
  return () => {
    running.site = scope.site;
    throw placeAt(refusal(), symbol, scope);
  };
}

/** For a symbol that names no var: its refusal, if it names something that Clojure has and porter leaves out. */
export function refusalNode(symbol: Sym, scope: Scope): Node | undefined {
  const { runtime } = scope.unit;
  const { aliases, referred } = runtime.namespace;
  const prefix = symbol.namespace;
  const inCore = referred.get(symbol.name) ?? `clojure.core/${symbol.name}`;
  const fullName = prefix === null ? inCore : `${aliases.get(prefix) ?? prefix}/${symbol.name}`;
  const refusal = unsupportedName(fullName, (namespace) => runtime.publicNames(namespace));
  return refusal && refusing(refusal, symbol, scope);
}

function suggestions(symbol: Sym, scope: Scope): string[] {
  const { runtime } = scope.unit;
  const { vars, referred, aliases } = runtime.namespace;
  const prefix = symbol.namespace;
  if (prefix === null) {
    const names = [...scope.localNames(), ...vars.keys(), ...referred.keys(), ...runtime.publicNames("clojure.core")];
    const home = [...aliases].find(([, namespace]) => runtime.publicNames(namespace).includes(symbol.name));
    return home === undefined ? didYouMean(symbol.name, names) : [`did you mean ${home[0]}/${symbol.name}?`];
  }
  const names = runtime.publicNames(aliases.get(prefix) ?? prefix);
  if (names.length > 0) return didYouMean(symbol.name, names, `${prefix}/`);
  const nearAlias = didYouMean(prefix, aliases.keys());
  return [...nearAlias, "load a helper's namespace with --namespaces, or in a helper file with :require"];
}

export function unknownSymbol(symbol: Sym, scope: Scope): Failure {
  // A name that is not written in the form was made by a macro, perhaps from a value.
  const isWritten = spanWithin(scope.unit.form, symbol, new Set()) !== undefined;
  const mayBeSecret = !isWritten || scope.site?.span?.source.secret === true;
  const refusal = failure({
    code: "unknown-symbol",
    message: `${mayBeSecret ? userText(symbol.fullName) : symbol.fullName} is not defined`,
    help: suggestions(symbol, scope),
  });
  return placeAt(refusal, symbol, scope);
}

export function visibleVar(symbol: Sym, scope: Scope): Var | undefined {
  const { runtime } = scope.unit;
  const found = runtime.resolve(symbol, runtime.namespace);
  if (!found?.isPrivate || found.namespace === runtime.namespace.name) return found;
  const help = ["define it with defn or def, without ^:private, to use it from elsewhere"];
  throw placeAt(failure({ code: "unknown-symbol", message: `${found.fullName} is private`, help }), symbol, scope);
}

function analyseJavaName(symbol: Sym, scope: Scope): Node | undefined {
  const { namespace } = scope.unit.runtime;
  const className = symbol.namespace ?? symbol.name;
  const found = loadClassNames().findClass(className, namespace);
  if (found === undefined) {
    if (!loadClassNames().looksLikeClass(className, symbol.namespace !== null, namespace)) return undefined;
    return refusing(() => loadClassNames().unknownClass(symbol.fullName, className), symbol, scope);
  }
  if (symbol.namespace === null) return () => found;
  const member = loadMembers().staticMember(found, symbol.name);
  return "refusal" in member ? refusing(member.refusal, symbol, scope) : () => member.value;
}

/** A symbol that is neither a local nor a var. */
export function analyseOtherName(symbol: Sym, scope: Scope): Node {
  const node = refusalNode(symbol, scope) ?? analyseJavaName(symbol, scope);
  if (node === undefined) throw unknownSymbol(symbol, scope);
  return node;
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
