// A symbol that is neither a local nor a var: a name of Java's, one that porter leaves out, or a mistake.
import { type Failure, failure } from "../../diagnostics/problem.js";
import type { Span } from "../../diagnostics/source.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { userText } from "../../diagnostics/user-text.js";
import type { Sym } from "../../edn/values.js";
import { findClass, looksLikeClass, unknownClass } from "../interop/class-names.js";
import { staticMember } from "../interop/members.js";
import { running } from "../runtime/trail.js";
import { unsupportedName } from "../unsupported.js";
import type { Node, Scope } from "./scope.js";
import { placeAt, spanWithin } from "./symbol-place.js";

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
  const refusal = unsupportedName(fullName, runtime);
  return refusal && refusing(refusal, symbol, scope);
}

const withoutRepeats = (name: string): string => name.replace(/(.)\1+/g, "$1");

/** Many names are one letter apart, as `map`, `mapv` and `map?` are, and a doubled letter is the likeliest slip. */
function similarNames(name: string, names: readonly string[], prefix = ""): string[] {
  const likeliest = names.filter((other) => withoutRepeats(other) === withoutRepeats(name));
  return didYouMean(name, [...likeliest, ...names], prefix);
}

function suggestions(symbol: Sym, scope: Scope): string[] {
  const { runtime } = scope.unit;
  const { vars, referred, aliases } = runtime.namespace;
  const prefix = symbol.namespace;
  if (prefix === null) {
    const names = [...scope.localNames(), ...vars.keys(), ...referred.keys(), ...runtime.publicNames("clojure.core")];
    const home = [...aliases].find(([, namespace]) => runtime.publicNames(namespace).includes(symbol.name));
    return home === undefined ? similarNames(symbol.name, names) : [`did you mean ${home[0]}/${symbol.name}?`];
  }
  const names = runtime.publicNames(aliases.get(prefix) ?? prefix);
  if (names.length > 0) return similarNames(symbol.name, names, `${prefix}/`);
  const nearAlias = didYouMean(prefix, aliases.keys());
  return [...nearAlias, "load a helper's namespace with --namespaces, or in a helper file with :require"];
}

/** In a context or a tag, a bare name among a call's arguments is most likely a key's. */
function lookupHelp(symbol: Sym, span: Span | undefined, scope: Scope): string[] {
  const isArgument = span !== undefined && span.source.text[span.start - 1] !== "(";
  if (!isArgument || symbol.namespace !== null || scope.find("ctx") === undefined) return [];
  return [`if it is a key, write [:${symbol.name.replaceAll(".", " :")}]: a lookup is the key's path, in brackets`];
}

export function unknownSymbol(symbol: Sym, scope: Scope): Failure {
  // A name that is not written in the form was made by a macro, perhaps from a value.
  const span = spanWithin(scope.unit.form, symbol, new Set());
  const isWritten = span !== undefined;
  const mayBeSecret = !isWritten || scope.site?.span?.source.secret === true;
  const refusal = failure({
    code: "unknown-symbol",
    message: `${mayBeSecret ? userText(symbol.fullName) : symbol.fullName} is not defined`,
    help: [...suggestions(symbol, scope), ...(mayBeSecret ? [] : lookupHelp(symbol, span, scope))],
  });
  return placeAt(refusal, symbol, scope);
}

function analyseJavaName(symbol: Sym, scope: Scope): Node | undefined {
  const { namespace } = scope.unit.runtime;
  const className = symbol.namespace ?? symbol.name;
  const found = findClass(className, namespace);
  if (found === undefined) {
    if (!looksLikeClass(className, symbol.namespace !== null, namespace)) return undefined;
    return refusing(() => unknownClass(symbol.fullName, className), symbol, scope);
  }
  if (symbol.namespace === null) return () => found;
  const member = staticMember(found, symbol.name);
  return "refusal" in member ? refusing(member.refusal, symbol, scope) : () => member.value;
}

export function analyseOtherName(symbol: Sym, scope: Scope): Node {
  const node = refusalNode(symbol, scope) ?? analyseJavaName(symbol, scope);
  if (node === undefined) throw unknownSymbol(symbol, scope);
  return node;
}
