// How builtins are declared. A family is a plain table, in a file of its own:
//
//     export const EXAMPLES: Family = {
//       inc: (x) => add(x, 1n),                                      // as many arguments as it has parameters
//       subs: optional(2, (text, start, end?: Value) => …),          // 2 or 3
//       str: variadic(0, (args) => …),                               // 0 or more, as an array
//       PI: constant(Math.PI),
//     };
//
// The arity comes from `Function.length`, so such a function has no default or rest parameters. A call costs one step;
// a builtin whose work grows with its input calls `charge` before doing it.
import { charge } from "../../diagnostics/budget.js";
import { Fn, type Value } from "../../edn/values.js";
import { wrongArity } from "./arity.js";
import { CLOSURE_COST } from "./costs.js";

type Positional = (a: Value, b: Value, c: Value, d: Value, e: Value, f: Value) => Value;
type Variadic = (args: readonly Value[]) => Value;

export type Callable =
  | Positional
  | { readonly kind: "optional"; readonly least: number; readonly run: Positional }
  | { readonly kind: "variadic"; readonly least: number; readonly run: Variadic };

export type Builtin = Callable | { readonly kind: "constant"; readonly value: Value };

export type Family = Readonly<Record<string, Builtin>>;

/** Takes from `least` arguments up to as many as `run` has parameters. Those left out are `undefined`. */
export function optional(least: number, run: Positional): Callable {
  return { kind: "optional", least, run };
}

export function variadic(least: number, run: Variadic): Callable {
  return { kind: "variadic", least, run };
}

export function constant(value: Value): Builtin {
  return { kind: "constant", value };
}

/** A table's own entry: `constructor` and `__proto__` are names like any other. */
export function entryOf<T>(table: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return table !== undefined && Object.hasOwn(table, name) ? table[name] : undefined;
}

export class NativeFn extends Fn {
  constructor(
    readonly name: string,
    private readonly least: number,
    private readonly most: number,
    private readonly run: Variadic,
  ) {
    super();
  }

  call(args: readonly Value[]): Value {
    if (args.length < this.least || args.length > this.most) {
      throw wrongArity(this.name, args.length, [this.least, this.most]);
    }
    return this.run(args);
  }
}

/** `/`, which Clojure compiles to another function where it knows that an operand is a double. */
export class DoubleAwareFn extends NativeFn {
  readonly onDoubles: Fn;

  constructor(name: string, run: Variadic, runOnDoubles: Variadic) {
    super(name, 1, Number.POSITIVE_INFINITY, run);
    this.onDoubles = new NativeFn(name, 2, Number.POSITIVE_INFINITY, runOnDoubles);
  }
}

class PositionalFn extends Fn {
  private readonly most: number;

  constructor(
    readonly name: string,
    private readonly least: number,
    private readonly run: Positional,
  ) {
    super();
    this.most = run.length;
  }

  call(args: readonly Value[]): Value {
    if (args.length < this.least || args.length > this.most) {
      throw wrongArity(this.name, args.length, [this.least, this.most]);
    }
    return (this.run as (...given: readonly Value[]) => Value)(...args);
  }
}

/** A function value, for a builtin that returns one. */
export function makeFn(name: string, callable: Callable): Fn {
  charge(CLOSURE_COST);
  if (typeof callable === "function") return new PositionalFn(name, callable.length, callable);
  if (callable.kind === "optional") return new PositionalFn(name, callable.least, callable.run);
  return new NativeFn(name, callable.least, Number.POSITIVE_INFINITY, callable.run);
}

/** What a builtin's name stands for. */
export function builtinValue(name: string, builtin: Builtin): Value {
  return typeof builtin !== "function" && builtin.kind === "constant" ? builtin.value : makeFn(name, builtin);
}
