// `(. target method …)` and `(new Class …)`, and the shorthands for them.

import { EdnSeq, Fn, Sym, type Value } from "../../edn/values.js";
import { findClass, looksLikeClass, unknownClass } from "../interop/class-names.js";
import { constructorOf, methodNamed } from "../interop/members.js";
import { NativeFn } from "../runtime/builtin.js";
import { ownMember } from "../types/user-type.js";
import { callNode } from "./calls.js";
import { badForm } from "./forms.js";
import { analyseOtherName, refusalNode, refusing } from "./other-names.js";
import type { Node, Scope } from "./scope.js";

/** `(Class/method …)`. A field may be written that way too. */
function analyseStaticCall(name: Sym, args: readonly Value[], scope: Scope): Node {
  const member = analyseOtherName(name, scope);
  const call = callNode(member, args, scope);
  return args.length > 0 ? call : (frame) => (member(frame) instanceof Fn ? call(frame) : member(frame));
}

function analyseMethodCall(name: Sym, method: string, args: readonly Value[], scope: Scope): Node {
  if (args.length === 0) throw badForm(`.${method} needs a value to be called on`);
  const member = methodNamed(method);
  const listed: Node = "refusal" in member ? refusing(member.refusal, name, scope) : () => member.value;
  const dispatch = new NativeFn(`.${method}`, 1, Number.POSITIVE_INFINITY, (values) => {
    const found = ownMember(values[0] ?? null, method) ?? listed([]);
    return found instanceof Fn ? found.call(values) : found;
  });
  return callNode(() => dispatch, args, scope);
}

function analyseConstruction(name: Sym, className: string, args: readonly Value[], scope: Scope): Node {
  const found = findClass(className, scope.unit.runtime.namespace);
  const member = found === undefined ? { refusal: () => unknownClass(className) } : constructorOf(found);
  return "refusal" in member ? refusing(member.refusal, name, scope) : callNode(() => member.value, args, scope);
}

/** A call whose head is neither a local nor a var. */
export function analyseOtherCall(head: Sym, args: readonly Value[], scope: Scope): Node {
  const name = head.fullName;
  if (name.startsWith(".")) return analyseMethodCall(head, name.slice(1), args, scope);
  if (name.endsWith(".")) return analyseConstruction(head, name.slice(0, -1), args, scope);
  // What is refused may be a macro, whose arguments are no expressions.
  return refusalNode(head, scope) ?? analyseStaticCall(head, args, scope);
}

export function analyseNew([name, ...args]: readonly Value[], scope: Scope): Node {
  if (!(name instanceof Sym)) throw badForm("new needs the name of a class");
  return analyseConstruction(name, name.fullName, args, scope);
}

function namesClass(form: Value, scope: Scope): form is Sym {
  if (!(form instanceof Sym) || form.namespace !== null || scope.find(form.fullName)) return false;
  const { runtime } = scope.unit;
  return !runtime.resolve(form, runtime.namespace) && looksLikeClass(form.fullName, true, runtime.namespace);
}

export function analyseDot([target = null, ...rest]: readonly Value[], scope: Scope): Node {
  const [member, ...args] = rest[0] instanceof EdnSeq ? rest[0].toArray() : rest;
  if (!(member instanceof Sym)) throw badForm(". needs a value or a class, and the name of a method");
  if (namesClass(target, scope)) return analyseStaticCall(new Sym(`${target.fullName}/${member.name}`), args, scope);
  return analyseMethodCall(member, member.name, [target, ...args], scope);
}
