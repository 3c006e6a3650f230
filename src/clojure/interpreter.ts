import type { EdnMap, Fn, Value } from "../edn/values.js";
import type { Sandbox } from "./sandbox.js";

/** The names that a call from the context or a tag can use. */
export interface CallScope {
  readonly ctx: EdnMap;
  /** `.`, in a tag. */
  readonly item?: Value | undefined;
}

/** Each method runs with a fresh allowance of steps, gives a result with nothing lazy in it, and throws `Failure`. */
export interface Interpreter {
  require(namespace: string): void;
  evaluate(form: Value, scope: CallScope): Value;
  apply(fn: Fn, args: readonly Value[]): Value;
}

export declare function createInterpreter(sandbox: Sandbox): Interpreter;
