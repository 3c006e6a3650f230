// What a type's definition does when it runs: it gives the type its constructors, protocols and methods.
import { charge } from "../../diagnostics/budget.js";
import { failure } from "../../diagnostics/problem.js";
import { EdnMap, type Fn, isNil, type Value } from "../../edn/values.js";
import { conj, withMeta } from "../data/change.js";
import { toArray } from "../data/sequence.js";
import { ClassValue } from "../interop/class-value.js";
import { constant, type Family, NativeFn } from "../runtime/builtin.js";
import { illegalArgument, wrongType } from "../runtime/exceptions.js";
import { runtime } from "../runtime/runtime.js";
import { Protocol } from "./protocol.js";
import { javaName, type UserType } from "./user-type.js";

/** `->R` */
export function positionalConstructor(type: UserType, name: string): Fn {
  const { length } = type.fields;
  return new NativeFn(name, length, length, (values) => type.make(values));
}

/** `map->R`. A field that the map lacks is nil, and its other keys are kept. */
export function mapConstructor(type: UserType, name: string): Fn {
  return new NativeFn(name, 1, 1, ([map = null]) => conj(type.make(type.fields.map(() => null)), map));
}

/** `R.`, which for a record may also be given metadata and further keys. */
function javaConstructor(type: UserType): Fn {
  const positional = positionalConstructor(type, `${type.simpleName}.`);
  const { length } = type.fields;
  return new NativeFn(`${type.simpleName}.`, 0, Number.POSITIVE_INFINITY, (args) => {
    if (!type.isRecord || args.length !== length + 2) return positional.call(args);
    const [meta = null, others = null] = args.slice(length);
    if (!(meta instanceof EdnMap) && !isNil(meta)) throw wrongType(meta, "a map as metadata");
    const record = conj(type.make(args.slice(0, length)), others);
    return record instanceof EdnMap && meta instanceof EdnMap ? withMeta(record, meta) : record;
  });
}

/** Makes its name known: in full everywhere, and alone in the namespace that defines it. */
export function declareType(type: UserType): void {
  const { memory, namespace } = runtime();
  const construct = constant(javaConstructor(type));
  const statics: Family = type.isRecord ? { create: constant(mapConstructor(type, `${type.simpleName}/create`)) } : {};
  type.parts.push({ name: type.name, construct, statics });
  memory.userTypes.set(type.name, type);
  namespace.imports.set(type.simpleName, type.name);
}

function refuse(what: string): never {
  const help = ["a record, a type or reify can implement protocols, and toString of Object"];
  throw failure({ code: "unsupported", message: `implementing ${what} is not supported`, help });
}

/** `headings` are protocols and `Object`, and `methods` has a function under each name. */
export function implement(type: UserType, headings: Value, methods: Value): void {
  const known = new Set(["toString"]);
  for (const heading of toArray(headings)) {
    if (heading instanceof Protocol) {
      charge(heading.methodNames.length);
      type.protocols.add(heading);
      for (const name of heading.methodNames) known.add(name);
    } else if (!(heading instanceof ClassValue)) throw wrongType(heading, "a protocol", "IllegalArgumentException");
    else if (heading.name !== "java.lang.Object") refuse(heading.name);
  }
  for (const [key, method] of methods instanceof EdnMap ? methods.entries() : []) {
    const name = String(key);
    if (!known.has(name)) {
      if (name === "equals" || name === "hashCode") refuse(name);
      throw illegalArgument(`the method ${name} is in none of the protocols that are named here`);
    }
    type.methods.set(javaName(name), method);
  }
}
