// The interpreter that is running, for the few builtins that need it. Like the budget, it is restored on the way out.

import type { EdnMap, Sym, Value } from "../../edn/values.js";
import type { Sandbox } from "../sandbox.js";
import type { Memory } from "./memory.js";
import type { Namespace } from "./namespace.js";
import type { Var } from "./var.js";

export interface Runtime {
  readonly sandbox: Sandbox;
  readonly memory: Memory;
  /** `*ns*` */
  namespace: Namespace;
  /** The global hierarchy of `derive` and `isa?`, once something is derived. */
  hierarchy: EdnMap | undefined;
  /** Counts up, for `gensym`. */
  nextId(): number;
  enterNamespace(name: string): void;
  findNamespace(name: string): Namespace | undefined;
  /** Loads it if it is not loaded yet. */
  load(name: string): void;
  publicNames(namespace: string): string[];
  /** Whether it is a standard library of which porter has only some names, or none. */
  isLeftOut(namespace: string): boolean;
  /** The var that a symbol names, seen from a namespace. */
  resolve(symbol: Sym, from: Namespace): Var | undefined;
  /** The form after one step of macro expansion: itself if it calls no macro. */
  expandOnce(form: Value): Value;
}

let current: Runtime | undefined;

export function runtime(): Runtime {
  if (current === undefined) throw new Error("no interpreter is running");
  return current;
}

export function runningSandbox(): Sandbox | undefined {
  return current?.sandbox;
}

/** Gives the one that was running, to be put back. */
export function switchRuntime(next: Runtime | undefined): Runtime | undefined {
  const outer = current;
  current = next;
  return outer;
}
