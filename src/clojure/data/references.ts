import { EMPTY_MAP } from "../../edn/collections.js";
import { type EdnMap, isNil, isTruthy, type Value } from "../../edn/values.js";
import { exception } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";
import { hasReadSecret, noteSecretRead, readsSecret } from "../runtime/secrecy.js";
import { Reference } from "./reduce.js";

export class Volatile extends Reference {
  private holdsSecret = false;

  constructor(private value: Value) {
    super();
  }

  deref(): Value {
    if (this.holdsSecret) noteSecretRead();
    return this.value;
  }

  reset(next: Value): Value {
    this.holdsSecret ||= hasReadSecret();
    this.value = next;
    return next;
  }

  describe(): string {
    return "a volatile";
  }
}

export class Atom extends Reference {
  meta: EdnMap | null = null;
  validator: Value = null;
  watches: EdnMap = EMPTY_MAP;
  private holdsSecret = false;

  constructor(private value: Value) {
    super();
  }

  deref(): Value {
    if (this.holdsSecret) noteSecretRead();
    return this.value;
  }

  reset(next: Value): Value {
    validate(this.validator, next);
    const previous = this.watches.size > 0 ? this.deref() : null;
    this.holdsSecret ||= hasReadSecret();
    this.value = next;
    for (const [key, watch] of this.watches.entries()) invoke(watch, [key, this, previous, next]);
    return next;
  }

  describe(): string {
    return "an atom";
  }
}

export function validate(validator: Value, value: Value): void {
  if (isNil(validator) || isTruthy(invoke(validator, [value]))) return;
  throw exception("IllegalStateException", "Invalid reference state");
}

export class Delay extends Reference {
  private value: Value | undefined = undefined;
  private holdsSecret = false;

  constructor(private readonly compute: Value) {
    super();
  }

  get realised(): boolean {
    return this.value !== undefined;
  }

  deref(): Value {
    if (this.value === undefined) {
      this.holdsSecret = readsSecret(() => {
        this.value = invoke(this.compute, []);
      });
    }
    if (this.holdsSecret) noteSecretRead();
    return this.value ?? null;
  }

  describe(): string {
    return "a delay";
  }
}
