import type { Value } from "../../edn/values.js";
import type { Builtin, Family } from "./builtin.js";

/** A class as far as calls can see it. What its tables do not list does not exist. */
export interface JavaClass {
  /** In full: `java.lang.String`. A class of `java.lang`, and `BigDecimal` and `BigInteger`, needs no import. */
  readonly name: string;
  /** For `instance?`, and to find a value's methods: the first class that has the value and the method wins. */
  readonly isInstance?: (value: Value) => boolean;
  /** `(Class/method …)`, and as a `constant`, `Class/FIELD`. */
  readonly statics?: Family;
  /** `(Class. …)` */
  readonly construct?: Builtin;
  /** `(.method target …)`: the target is the first argument, and is never nil. */
  readonly methods?: Family;
}
