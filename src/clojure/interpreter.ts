import { charge, withSteps } from "../diagnostics/budget.js";
import type { EdnMap, Fn, Value } from "../edn/values.js";
import { callDirectly, evaluateForm } from "./analyse/analyse.js";
import { realise } from "./data/realise.js";
import { type HelperForms, Namespaces } from "./namespaces.js";
import { switchPrecision } from "./numbers/precision.js";
import type { CallObserver } from "./observer.js";
import { withoutBindings } from "./runtime/bindings.js";
import { invoke } from "./runtime/invoke.js";
import { withOutput } from "./runtime/output.js";
import { markValues } from "./runtime/own-words.js";
import { toFailure } from "./runtime/report.js";
import { switchRuntime } from "./runtime/runtime.js";
import { hasReadSecret } from "./runtime/secrecy.js";
import { callDepth, running, trailAbove, unwindTo } from "./runtime/trail.js";
import type { Sandbox } from "./sandbox.js";

/** The names that a call from the context or a tag can use. */
interface CallScope {
  readonly ctx: EdnMap;
  /** `.`, in a tag. */
  readonly item?: Value | undefined;
  /** `super`, in a context: the value that this one overrides. */
  readonly below?: Value | undefined;
  readonly observer?: CallObserver | undefined;
}

/** Each method runs with a fresh allowance of steps, gives a result with nothing lazy in it, and throws `Failure`. */
export interface Interpreter {
  require(namespace: string): void;
  evaluate(form: Value, scope: CallScope): Value;
  apply(fn: Fn, args: readonly Value[]): Value;
}

const STEPS_PER_PRINT = 50;

function localsOf({ ctx, item, below }: CallScope): [string, Value][] {
  const locals: [string, Value][] = [["ctx", ctx]];
  if (item !== undefined) locals.push([".", item]);
  if (below !== undefined) locals.push(["super", below]);
  return locals;
}

/** The line end stays, so that the next line still starts on its own. */
function withValuesMarked(text: string): string {
  const line = text.endsWith("\n") ? text.slice(0, -1) : text;
  return markValues(line, running.site, []) + text.slice(line.length);
}

export function createInterpreter(sandbox: Sandbox, helperForms: HelperForms = new Map()): Interpreter {
  const namespaces = new Namespaces(sandbox, helperForms);

  const print = (text: string): void => {
    charge(STEPS_PER_PRINT + text.length / 4);
    sandbox.print(hasReadSecret() ? withValuesMarked(text) : text);
  };

  // A call may ask the context for a value that is a call too, so all that this changes is put back.
  const run = (work: () => Value, root: Value = null): Value => {
    const outerRuntime = switchRuntime(namespaces);
    const { namespace } = namespaces;
    const { site } = running;
    const depth = callDepth();
    namespaces.namespace = namespaces.user;
    running.site = undefined;
    const precision = switchPrecision(undefined);
    try {
      return withOutput(print, () => withSteps(() => withoutBindings(() => realise(work()))));
    } catch (caught) {
      throw toFailure(caught, trailAbove(depth), root);
    } finally {
      unwindTo(depth);
      switchPrecision(precision);
      running.site = site;
      namespaces.namespace = namespace;
      switchRuntime(outerRuntime);
    }
  };

  return {
    require(name) {
      run(() => {
        namespaces.load(name);
        return null;
      });
    },
    evaluate: (form, scope) =>
      run(() => {
        const result = callDirectly(form, namespaces, scope.observer);
        return result === undefined ? evaluateForm(form, namespaces, localsOf(scope), scope.observer) : result;
      }, form),
    apply: (fn, args) => run(() => invoke(fn, args)),
  };
}
