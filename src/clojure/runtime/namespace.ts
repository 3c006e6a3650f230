import { Opaque } from "../../edn/values.js";
import { Var } from "./var.js";

export class Namespace extends Opaque {
  readonly vars = new Map<string, Var>();
  /** The full name that each referred name stands for. */
  readonly referred = new Map<string, string>();
  readonly aliases = new Map<string, string>();
  /** The full name of each imported class. */
  readonly imports = new Map<string, string>();
  /** Names of `clojure.core` that it does without. */
  readonly excluded = new Set<string>();

  constructor(readonly name: string) {
    super();
  }

  intern(name: string): Var {
    const found = this.vars.get(name) ?? new Var(this.name, name);
    this.vars.set(name, found);
    return found;
  }

  describe(): string {
    return "a namespace";
  }

  override toText(): string {
    return this.name;
  }
}
