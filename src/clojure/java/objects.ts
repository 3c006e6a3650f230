// What the tables of classes are built from.
import { Opaque, type Value } from "../../edn/values.js";
import { constant, type Family } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";

/** A fixed object that is known by its name, such as `StandardCharsets/UTF_8`. */
export class JavaConstant extends Opaque {
  constructor(
    readonly className: string,
    readonly name: string,
  ) {
    super();
  }

  describe(): string {
    return `a ${this.className}`;
  }

  override toText(): string {
    return this.name;
  }
}

export function isConstantOf(value: Value, className: string): value is JavaConstant {
  return value instanceof JavaConstant && value.className === className;
}

/** Static fields, from the name of each to the name of its constant. */
export function constantsOf(className: string, names: readonly (readonly [field: string, name: string])[]): Family {
  return Object.fromEntries(names.map(([field, name]) => [field, constant(new JavaConstant(className, name))]));
}

type Method<T> = (target: T, a: Value, b: Value, c: Value, d: Value) => Value;
type Overloaded<T> = { readonly kind: "optional"; readonly least: number; readonly run: Method<T> };
type Methods<T> = Readonly<Record<string, Method<T> | Overloaded<T>>>;

/** A method whose later arguments may be left out. `least` counts the target. */
export function overloaded<T>(least: number, run: Method<T>): Overloaded<T> {
  return { kind: "optional", least, run };
}

/** The instance part of a class, whose methods can rely on the type of their target. */
export function instances<T extends Value>(
  isInstance: (value: Value) => value is T,
  methods: Methods<T>,
): Pick<JavaClass, "isInstance" | "methods"> {
  // A method is only ever called on a value that `isInstance` accepts.
  return { isInstance, methods: methods as unknown as Family };
}

export function asBoolean(value: Value): boolean {
  if (typeof value !== "boolean") throw wrongType(value, "a boolean");
  return value;
}
