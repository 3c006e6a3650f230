import type { Value } from "../../edn/values.js";
import { list } from "../analyse/forms.js";
import { type Callable, makeFn } from "../runtime/builtin.js";

/** Each macro takes the forms of its arguments, and gives the form that stands for its call. */
export type Macros = Readonly<Record<string, (args: readonly Value[]) => Value>>;

/** A call of a function that has no name in Clojure: what an expansion does when it runs. */
export function internal(name: string, callable: Callable, ...args: Value[]): Value {
  return list([makeFn(name, callable), ...args]);
}
