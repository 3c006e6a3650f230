// The classes that `defrecord`, `deftype` and `reify` make, and their instances.
import { charge } from "../../diagnostics/budget.js";
import { ArrayMap } from "../../edn/collections.js";
import { EdnMap, type Fn, type Keyword, Opaque, type RecordType, type Value } from "../../edn/values.js";
import { ClassValue } from "../interop/class-value.js";
import { NativeFn } from "../runtime/builtin.js";
import { MACHINE_COST, OBJECT_COST } from "../runtime/costs.js";

export class UserType extends ClassValue implements RecordType {
  /** The protocols that its definition names. Those that are extended to it later know it themselves. */
  readonly protocols = new Set<Value>();
  readonly methods = new Map<string, Value>();

  constructor(
    name: string,
    readonly fields: readonly Keyword[],
    readonly isRecord: boolean,
  ) {
    super(name);
    charge(MACHINE_COST + fields.length);
    this.sample = this.make(fields.map(() => null));
  }

  override hasInstance(value: Value): boolean {
    return userTypeOf(value) === this;
  }

  /** An instance, from a value for each field. */
  make(values: readonly Value[]): Value {
    charge(2 * OBJECT_COST + values.length / 2);
    const contents = new ArrayMap(this.fields, [...values]);
    if (!this.isRecord) return new Instance(this, contents);
    contents.recordType = this;
    return contents;
  }
}

/** Of a `deftype` or a `reify`. A record is a map instead. */
export class Instance extends Opaque {
  constructor(
    readonly type: UserType,
    readonly contents: EdnMap,
  ) {
    super();
  }

  describe(): string {
    return "an object made with deftype or reify";
  }
}

export function userTypeOf(value: Value): UserType | undefined {
  if (value instanceof Instance) return value.type;
  return value instanceof EdnMap && value.recordType instanceof UserType ? value.recordType : undefined;
}

export function isRecord(value: Value): boolean {
  return value instanceof EdnMap && value.recordType !== undefined;
}

function fieldOf(value: Value, field: Value): Value {
  const contents = value instanceof Instance ? value.contents : value;
  return contents instanceof EdnMap ? (contents.get(field) ?? null) : null;
}

/** A name as Java has it. */
export function javaName(name: string): string {
  return name.replaceAll("-", "_");
}

/** What `(.name target)` or `(.-name target)` calls, if the target's own type has such a member. */
export function ownMember(target: Value, name: string): Value | undefined {
  const type = userTypeOf(target);
  if (type === undefined) return undefined;
  const method = type.methods.get(javaName(name));
  if (method !== undefined) return method;
  charge(type.fields.length / 4);
  const wanted = javaName(name.replace(/^-/, ""));
  const field = type.fields.find((other) => javaName(other.name) === wanted);
  return field && fieldReader(field);
}

export function fieldReader(field: Keyword): Fn {
  return new NativeFn(`.${field.name}`, 1, 1, ([target = null]) => fieldOf(target, field));
}
