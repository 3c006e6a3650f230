import { type EdnMap, Fn, type Value } from "../../edn/values.js";
import { exception } from "./exceptions.js";
import { invoke } from "./invoke.js";
import { hasReadSecret, noteSecretRead } from "./secrecy.js";

/** What a global name stands for. Each interpreter has its own, for builtins too. */
export class Var extends Fn {
  readonly fullName: string;
  meta: EdnMap | null = null;
  isMacro = false;
  isPrivate = false;
  isDynamic = false;
  /** How many `binding` forms hold it now. */
  bindings = 0;
  private holdsSecret = false;

  constructor(
    readonly namespace: string,
    readonly name: string,
    public value: Value | undefined = undefined,
  ) {
    super();
    this.fullName = `${namespace}/${name}`;
  }

  deref(): Value {
    if (this.value === undefined)
      throw exception("IllegalStateException", `${this.fullName} is declared, but has no value`);
    if (this.holdsSecret) noteSecretRead();
    return this.value;
  }

  set(value: Value): void {
    this.holdsSecret ||= hasReadSecret();
    this.value = value;
  }

  call(args: readonly Value[]): Value {
    return invoke(this.deref(), args);
  }

  override describe(): string {
    return "a var";
  }

  override toText(): string {
    return `#'${this.fullName}`;
  }
}
