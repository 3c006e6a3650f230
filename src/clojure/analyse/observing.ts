// Telling a `CallObserver`. Code that nobody observes is analysed into the same nodes as without it.
import { Collection, EdnSet, Fn, type Value } from "../../edn/values.js";
import type { CallObserver } from "../observer.js";
import { invoke } from "../runtime/invoke.js";
import type { Site } from "../runtime/trail.js";
import type { Var } from "../runtime/var.js";
import type { Node, Scope } from "./scope.js";

const NOT = "clojure.core/not";

/** The observer, if the code at `scope` was written in the form that it observes. */
function observerAt({ unit, site }: Scope): CallObserver | undefined {
  const { observer, form, macroCalls } = unit;
  if (observer === undefined || macroCalls.includes(site)) return undefined;
  return form instanceof Collection && form.spans === site?.spans ? observer : undefined;
}

function hearsOf(observer: CallObserver, { fullName, value }: Var): boolean {
  return observer.watched.has(fullName) || fullName === NOT || value instanceof EdnSet;
}

/** `name` is that of the var that holds `callee`, if one does. */
export function tellCall(
  observer: CallObserver,
  name: string,
  callee: Value,
  args: readonly Value[],
  site: Site,
): void {
  const [first] = args;
  if (observer.watched.has(name)) observer.onCall(name, args, site?.span);
  if (first === undefined) return;
  if (callee instanceof EdnSet) observer.onMember(callee, first, site?.span);
  else if (name === NOT && typeof first === "string") observer.onTest(first, site?.span, false);
}

class ObservedCallee extends Fn {
  constructor(
    private readonly observer: CallObserver,
    private readonly name: string,
    private readonly callee: Value,
    private readonly site: Site,
  ) {
    super();
  }

  call(args: readonly Value[]): Value {
    const { callee } = this;
    tellCall(this.observer, this.name, callee, args, this.site);
    return callee instanceof Fn ? callee.call(args) : invoke(callee, args);
  }
}

/** The function of a call that names a var. */
export function observedVar(found: Var, callee: Node, scope: Scope): Node {
  const observer = observerAt(scope);
  if (observer === undefined || !hearsOf(observer, found)) return callee;
  return (frame) => new ObservedCallee(observer, found.fullName, callee(frame), scope.site);
}

/** The function of any other call, which may turn out to be a set. */
export function observedValue(callee: Node, scope: Scope): Node {
  const observer = observerAt(scope);
  if (observer === undefined) return callee;
  return (frame) => {
    const value = callee(frame);
    return value instanceof EdnSet ? new ObservedCallee(observer, "", value, scope.site) : value;
  };
}

export function observedTest(test: Node, givesDefault: boolean, scope: Scope): Node {
  const observer = observerAt(scope);
  if (observer === undefined) return test;
  return (frame) => {
    const value = test(frame);
    if (typeof value === "string") observer.onTest(value, scope.site?.span, givesDefault);
    return value;
  };
}

export function observedCase(subject: Node, constants: readonly Value[], scope: Scope): Node {
  const observer = observerAt(scope);
  if (observer === undefined) return subject;
  return (frame) => {
    const value = subject(frame);
    observer.onCase(value, constants, scope.site?.span);
    return value;
  };
}
