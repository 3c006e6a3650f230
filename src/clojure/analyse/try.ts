// `throw` and `try`. A limit, a refusal or a cancelled run passes by every `catch` and `finally`.

import { charge } from "../../diagnostics/budget.js";
import { Failure } from "../../diagnostics/problem.js";
import { Sym, type Value } from "../../edn/values.js";
import { findClass, unknownClass } from "../interop/class-names.js";
import { exception, JavaException, wrongType } from "../runtime/exceptions.js";
import { callDepth, running, trailAbove, unwindTo } from "../runtime/trail.js";
import { analyseBody } from "./control.js";
import { argumentsOf, badForm, expectCount, expectName, isKeyword } from "./forms.js";
import type { Node, Scope } from "./scope.js";

/** A JavaScript throw takes microseconds, and longer the more calls it leaves. */
const STEPS_PER_THROW = 40;
const STEPS_PER_CALL_LEFT = 8;

interface Handler {
  readonly accepts: (thrown: JavaException) => boolean;
  readonly slot: number;
  readonly body: Node;
}

export function analyseThrow(args: readonly Value[], scope: Scope): Node {
  expectCount("throw", args, 1);
  const operand = scope.operand(args[0] ?? null);
  const { site } = scope;
  return (frame) => {
    const thrown = operand(frame);
    running.site = site;
    throw thrown instanceof JavaException ? thrown : wrongType(thrown, "an exception to throw");
  };
}

function acceptorOf(name: Value | undefined, scope: Scope): Handler["accepts"] {
  if (isKeyword(name, "default")) return () => true;
  if (!(name instanceof Sym)) throw badForm("catch needs a class, a name and a body");
  const { namespace } = scope.unit.runtime;
  const found = findClass(name.fullName, namespace);
  if (found !== undefined) return (thrown) => found.hasInstance(thrown);
  // Nothing here can throw a class of Java's that is not listed.
  if (/\.|(?:Exception|Error)$/.test(name.fullName) || namespace.imports.has(name.fullName)) return () => false;
  throw unknownClass(name.fullName);
}

function analyseHandler([className, name, ...forms]: readonly Value[], outer: Scope): Handler {
  const accepts = acceptorOf(className, outer);
  const [scope, slot] = outer.bind(expectName(name, "catch").fullName);
  return { accepts, slot, body: analyseBody(forms, scope) };
}

/**
 * A function of the sandbox knows no exceptions, and fails with a `call-failed` that has no place yet. One that has a
 * place comes from another value of the context, and must be reported whichever call asked for that value first.
 */
function asException(caught: unknown): JavaException {
  if (caught instanceof JavaException) return caught;
  const [problem, ...others] = caught instanceof Failure ? caught.problems : [];
  if (problem?.code !== "call-failed" || problem.span !== undefined || others.length > 0) throw caught;
  const thrown = exception("RuntimeException", problem.message);
  thrown.problem = problem;
  return thrown;
}

function recover(thrown: unknown, depth: number): JavaException {
  const caught = asException(thrown);
  charge(STEPS_PER_THROW + (callDepth() - depth) * STEPS_PER_CALL_LEFT);
  caught.trail ??= trailAbove(0);
  unwindTo(depth);
  return caught;
}

function withHandlers(body: Node, handlers: readonly Handler[]): Node {
  return (frame) => {
    const depth = callDepth();
    try {
      return body(frame);
    } catch (caught) {
      const thrown = recover(caught, depth);
      const handler = handlers.find(({ accepts }) => accepts(thrown));
      if (handler === undefined) throw thrown;
      frame[handler.slot] = thrown;
      return handler.body(frame);
    }
  };
}

function withCleanup(body: Node, cleanup: Node): Node {
  return (frame) => {
    const depth = callDepth();
    let result: Value;
    try {
      result = body(frame);
    } catch (caught) {
      const thrown = recover(caught, depth);
      cleanup(frame);
      throw thrown;
    }
    cleanup(frame);
    return result;
  };
}

export function analyseTry(args: readonly Value[], outer: Scope): Node {
  const scope = outer.withRecur(undefined);
  const cleanup = argumentsOf(args.at(-1), "finally");
  const forms = cleanup === undefined ? [...args] : args.slice(0, -1);
  const clauses: (readonly Value[])[] = [];
  for (let clause = argumentsOf(forms.at(-1), "catch"); clause; clause = argumentsOf(forms.at(-1), "catch")) {
    clauses.unshift(clause);
    forms.pop();
  }
  const body = analyseBody(forms, scope);
  const handlers = clauses.map((clause) => analyseHandler(clause, scope));
  const handled = handlers.length === 0 ? body : withHandlers(body, handlers);
  return cleanup === undefined ? handled : withCleanup(handled, analyseBody(cleanup, scope));
}
