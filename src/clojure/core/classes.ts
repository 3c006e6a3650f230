import { Collection, isNil, Keyword, Sym, type Value } from "../../edn/values.js";
import { classOf } from "../interop/class-names.js";
import { ClassValue } from "../interop/class-value.js";
import type { Family } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";

function asClass(value: Value): ClassValue {
  if (value instanceof ClassValue) return value;
  throw wrongType(value, "a class");
}

export const CLASSES: Family = {
  class: classOf,
  type: (value) => {
    const meta = value instanceof Collection || value instanceof Sym ? value.meta : null;
    return meta?.get(Keyword.of("type")) ?? classOf(value);
  },
  "class?": (value) => value instanceof ClassValue,
  "instance?": (wanted, value) => !isNil(value) && asClass(wanted).hasInstance(value),
  cast: (wanted, value) => {
    if (isNil(value) || asClass(wanted).hasInstance(value)) return value;
    throw wrongType(value, `a ${asClass(wanted).name}`);
  },
};
