// Turns a form into a closure, once: names are resolved and macros expanded here, not when it runs.

import { charge } from "../../diagnostics/budget.js";
import { ArrayList, ArrayMap } from "../../edn/collections.js";
import { SYNTAX_QUOTE, UNQUOTE, UNQUOTE_SPLICING } from "../../edn/reader-forms.js";
import { Collection, EdnMap, EdnSeq, Keyword, Sym, type Value } from "../../edn/values.js";
import type { CallObserver } from "../observer.js";
import { type CountRange, wrongArity } from "../runtime/arity.js";
import { DoubleAwareFn, entryOf } from "../runtime/builtin.js";
import { invoke } from "../runtime/invoke.js";
import type { Runtime } from "../runtime/runtime.js";
import { enterCall, leaveCall, running } from "../runtime/trail.js";
import type { Var } from "../runtime/var.js";
import { isRecord } from "../types/user-type.js";
import { callNode, computedCallNode } from "./calls.js";
import { analyseBody, analyseCase, analyseIf, analyseLet, analyseLoop, analyseRecur } from "./control.js";
import { analyseDef, analyseSet, analyseVar } from "./definitions.js";
import { argumentsOf, badForm, expectCount } from "./forms.js";
import { analyseFn, analyseLetFn, Closure } from "./functions.js";
import { analyseDot, analyseNew, analyseOtherCall } from "./interop-forms.js";
import { analyseLiteral } from "./literals.js";
import { observedValue, observedVar, tellCall } from "./observing.js";
import { isKnownDouble } from "./primitives.js";
import { isGivenLocal, Layout, type Node, Scope } from "./scope.js";
import { analyseSymbol, visibleVar } from "./symbols.js";
import { expandSyntaxQuote } from "./syntax-quote.js";
import { analyseThrow, analyseTry } from "./try.js";

/** Macros can make code without end, so analysing is charged too. */
const STEPS_PER_FORM = 4;

function misplaced(message: string): () => never {
  return () => {
    throw badForm(message);
  };
}

const SPECIAL_FORMS: Readonly<Record<string, (args: readonly Value[], scope: Scope) => Node>> = {
  quote: (args) => {
    expectCount("quote", args, 1);
    const value = args[0] ?? null;
    return () => value;
  },
  if: analyseIf,
  do: analyseBody,
  "let*": analyseLet,
  "loop*": analyseLoop,
  recur: analyseRecur,
  "case*": analyseCase,
  "fn*": analyseFn,
  "letfn*": analyseLetFn,
  def: analyseDef,
  var: analyseVar,
  "set!": analyseSet,
  throw: analyseThrow,
  try: analyseTry,
  catch: misplaced("catch can stand only at the end of a try, before finally"),
  finally: misplaced("finally can stand only as the last form of a try"),
  ".": analyseDot,
  new: analyseNew,
  [SYNTAX_QUOTE]: (args, scope) => scope.operand(expandSyntaxQuote(args[0] ?? null, scope.unit.runtime)),
  [UNQUOTE]: misplaced("~ can stand only inside a syntax-quote"),
  [UNQUOTE_SPLICING]: misplaced("~@ can stand only inside a syntax-quote"),
};

/** A macro that was written in Clojure also gets `&form` and `&env`. */
export function expandMacro(macro: Var, form: EdnSeq, localNames: () => readonly string[]): Value {
  const expander = macro.deref();
  const args = form.toArray().slice(1);
  if (!(expander instanceof Closure)) return invoke(expander, args);
  if (!expander.accepts(args.length + 2)) {
    const written = expander.counts().map(([least, most]): CountRange => [least - 2, most - 2]);
    throw wrongArity(macro.fullName, args.length, ...written);
  }
  const locals = localNames().map((name): [Value, Value] => [new Sym(name), null]);
  charge(locals.length);
  return invoke(expander, [form, locals.length === 0 ? null : ArrayMap.fromEntries(locals), ...args]);
}

function analyseMacroCall(macro: Var, form: EdnSeq, scope: Scope): Node {
  const expansion = expandMacro(macro, form, () => scope.localNames());
  if (!(macro.value instanceof Closure)) return analyse(expansion, scope);
  enterCall();
  scope.unit.macroCalls.push(scope.site);
  const node = analyse(expansion, scope);
  scope.unit.macroCalls.pop();
  leaveCall();
  return node;
}

function analyseVarCall(found: Var, args: readonly Value[], scope: Scope): Node {
  const fn = found.value;
  const isOnDoubles = fn instanceof DoubleAwareFn && args.length > 1 && args.some((arg) => isKnownDouble(arg, scope));
  return callNode(observedVar(found, isOnDoubles ? () => fn.onDoubles : () => found.deref(), scope), args, scope);
}

function analyseNamedCall(head: Sym, form: EdnSeq, args: readonly Value[], scope: Scope): Node {
  const name = head.fullName;
  const special = entryOf(SPECIAL_FORMS, name);
  if (special !== undefined) return special(args, scope);
  if (scope.find(name) !== undefined) return callNode(observedValue(analyseSymbol(head, scope), scope), args, scope);
  const found = visibleVar(head, scope);
  if (found?.isMacro) return analyseMacroCall(found, form, scope);
  if (found !== undefined) return analyseVarCall(found, args, scope);
  return analyseOtherCall(head, args, scope);
}

function analyseList(form: EdnSeq, scope: Scope): Node {
  const items = form.toArray();
  const head = items[0];
  if (head === undefined) return () => form;
  const args = items.slice(1);
  if (head instanceof Sym) return analyseNamedCall(head, form, args, scope);
  return head instanceof Keyword ? callNode(() => head, args, scope) : computedCallNode(head, args, scope);
}

function analyse(form: Value, outer: Scope): Node {
  charge(STEPS_PER_FORM);
  outer.layout.forms++;
  if (form instanceof Sym) return analyseSymbol(form, outer);
  if (!(form instanceof Collection) || (form instanceof EdnMap && !form.holdsItsValues) || isRecord(form))
    return () => form;
  const scope = form.spans === undefined ? outer : outer.at(form);
  running.site = scope.site;
  const node = form instanceof EdnSeq ? analyseList(form, scope) : analyseLiteral(form, scope);
  running.site = outer.site;
  return node;
}

/**
 * The result of a call whose function is a var and whose arguments are constants, or undefined for any other form.
 * Most of a context's calls are such once their lookups are resolved, and each runs once: analysing would be waste.
 */
export function callDirectly(form: Value, runtime: Runtime, observer?: CallObserver): Value | undefined {
  if (!(form instanceof ArrayList)) return undefined;
  const { items } = form;
  const head = items[0];
  if (!(head instanceof Sym) || isGivenLocal(head.fullName) || Object.hasOwn(SPECIAL_FORMS, head.fullName)) {
    return undefined;
  }
  for (let index = 1; index < items.length; index++) {
    const item = items[index];
    if (typeof item === "object" && (item instanceof Sym || item instanceof Collection)) return undefined;
  }
  const found = runtime.resolve(head, runtime.namespace);
  if (found === undefined || found.isMacro || found.isPrivate || found.value instanceof DoubleAwareFn) return undefined;
  running.site = form.spans === undefined ? undefined : form;
  const args = items.slice(1);
  if (observer !== undefined) tellCall(observer, found.fullName, found.deref(), args, running.site);
  return invoke(found.deref(), args);
}

type Locals = readonly (readonly [string, Value])[];

/** Analyses and runs a top-level form. The forms of a `do` go one by one, so each sees what the last defined. */
export function evaluateForm(form: Value, runtime: Runtime, locals: Locals, observer?: CallObserver): Value {
  const steps = argumentsOf(form, "do");
  if (steps !== undefined && form instanceof Collection) {
    return steps.reduce<Value>((_, step) => evaluateWithin(form, step, runtime, locals, observer), null);
  }
  return evaluateWithin(form, form, runtime, locals, observer);
}

function evaluateWithin(
  whole: Value,
  form: Value,
  runtime: Runtime,
  locals: Locals,
  observer: CallObserver | undefined,
): Value {
  const site = whole instanceof Collection && whole.spans !== undefined ? whole : undefined;
  const unit = { runtime, form: whole, observer, macroCalls: [], analyse };
  let scope = new Scope(unit, new Layout(undefined), undefined, site, undefined);
  for (const [name] of locals) scope = scope.bind(name)[0];
  running.site = site;
  return analyse(form, scope)(locals.map(([, value]) => value));
}
