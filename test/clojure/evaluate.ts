import { createInterpreter } from "../../src/clojure/interpreter.js";
import { Namespaces } from "../../src/clojure/namespaces.js";
import type { CallObserver } from "../../src/clojure/observer.js";
import { switchRuntime } from "../../src/clojure/runtime/runtime.js";
import type { Sandbox } from "../../src/clojure/sandbox.js";
import { Budget, type CancelSignal, withBudget } from "../../src/diagnostics/budget.js";
import { DEFAULT_LIMITS, type Limits } from "../../src/diagnostics/limits.js";
import { Failure, failure, type Problem } from "../../src/diagnostics/problem.js";
import { Source } from "../../src/diagnostics/source.js";
import { EMPTY_MAP } from "../../src/edn/collections.js";
import { printEdn } from "../../src/edn/print.js";
import { Reader } from "../../src/edn/reader.js";
import type { EdnMap, Value } from "../../src/edn/values.js";

export interface Setting {
  /** The text of helper files, by namespace. All are required first. */
  helpers?: Record<string, string>;
  ctx?: EdnMap;
  item?: Value;
  below?: Value;
  observer?: CallObserver;
  signal?: CancelSignal;
  limits?: Partial<Limits>;
  sandbox?: Partial<Sandbox>;
  dialect?: "code" | "context";
}

export function sandboxFor({ helpers = {}, sandbox }: Setting): Sandbox {
  const sources = new Map(Object.entries(helpers).map(([name, text]) => [name, new Source(`${name}.clj`, text)]));
  const deny = (): never => {
    throw failure({ code: "access-denied", message: "not allowed" });
  };
  const namespaceSource = (name: string): Source => {
    const source = sources.get(name);
    if (source === undefined) throw failure({ code: "unknown-namespace", message: `no namespace ${name}` });
    return source;
  };
  return { namespaceSource, getenv: deny, slurp: deny, print: () => {}, functions: new Map(), ...sandbox };
}

/** For testing a part of the interpreter directly. */
export function withInterpreter<T>(work: () => T): T {
  const outer = switchRuntime(new Namespaces(sandboxFor({}), new Map()));
  try {
    return work();
  } finally {
    switchRuntime(outer);
  }
}

/** The value of the last form of `code`, in a fresh interpreter. */
export function evaluateValue(code: string, setting: Setting = {}): Value {
  return withBudget(new Budget({ ...DEFAULT_LIMITS, ...setting.limits }, setting.signal), () => {
    const interpreter = createInterpreter(sandboxFor(setting));
    for (const name of Object.keys(setting.helpers ?? {})) interpreter.require(name);
    const options = { dialect: setting.dialect ?? "code", resolveAlias: (alias?: string) => alias ?? "user" };
    const reader = new Reader(new Source("call.edn", code), options);
    let result: Value = null;
    for (let form = reader.next(); form !== undefined; form = reader.next()) {
      result = interpreter.evaluate(form, {
        ctx: setting.ctx ?? EMPTY_MAP,
        item: setting.item,
        below: setting.below,
        observer: setting.observer,
      });
    }
    return result;
  });
}

/** The `pr-str` of its value. */
export function evaluate(code: string, setting: Setting = {}): string {
  return printEdn(evaluateValue(code, setting));
}

/** The problem that `code` must end in. */
export function problemOf(code: string, setting: Setting = {}): Problem {
  try {
    evaluate(code, setting);
  } catch (caught) {
    if (caught instanceof Failure && caught.problems[0]) return caught.problems[0];
    throw caught;
  }
  throw new Error(`${code} did not fail`);
}
