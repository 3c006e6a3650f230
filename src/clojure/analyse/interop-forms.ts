// `(. target method …)` and `(new Class …)`, and the shorthands for them.
import { EdnSeq, Fn, Sym, type Value } from "../../edn/values.js";
import { loadClassNames, loadMembers } from "../interop/interop.lazy.js";
import { callNode } from "./calls.js";
import { badForm } from "./forms.js";
import type { Node, Scope } from "./scope.js";
import { analyseOtherName, refusing } from "./symbols.js";

/** `(Class/method …)`. A field may be written that way too. */
export function analyseStaticCall(name: Sym, args: readonly Value[], scope: Scope): Node {
  const member = analyseOtherName(name, scope);
  const call = callNode(member, args, scope);
  return args.length > 0 ? call : (frame) => (member(frame) instanceof Fn ? call(frame) : member(frame));
}

export function analyseMethodCall(name: Sym, method: string, args: readonly Value[], scope: Scope): Node {
  if (args.length === 0) throw badForm(`.${method} needs a value to be called on`);
  const member = loadMembers().methodNamed(method);
  return callNode("refusal" in member ? refusing(member.refusal, name, scope) : () => member.value, args, scope);
}

export function analyseConstruction(name: Sym, className: string, args: readonly Value[], scope: Scope): Node {
  const found = loadClassNames().findClass(className, scope.unit.runtime.namespace);
  const member =
    found === undefined
      ? { refusal: () => loadClassNames().unknownClass(className) }
      : loadMembers().constructorOf(found);
  return "refusal" in member ? refusing(member.refusal, name, scope) : callNode(() => member.value, args, scope);
}

export function analyseNew([name, ...args]: readonly Value[], scope: Scope): Node {
  if (!(name instanceof Sym)) throw badForm("new needs the name of a class");
  return analyseConstruction(name, name.fullName, args, scope);
}

function namesClass(form: Value, scope: Scope): form is Sym {
  if (!(form instanceof Sym) || form.namespace !== null || scope.find(form.fullName)) return false;
  const { runtime } = scope.unit;
  return (
    !runtime.resolve(form, runtime.namespace) && loadClassNames().looksLikeClass(form.fullName, true, runtime.namespace)
  );
}

export function analyseDot([target = null, ...rest]: readonly Value[], scope: Scope): Node {
  const [member, ...args] = rest[0] instanceof EdnSeq ? rest[0].toArray() : rest;
  if (!(member instanceof Sym)) throw badForm(". needs a value or a class, and the name of a method");
  if (namesClass(target, scope)) return analyseStaticCall(new Sym(`${target.fullName}/${member.name}`), args, scope);
  return analyseMethodCall(member, member.name, [target, ...args], scope);
}
