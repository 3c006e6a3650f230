// The fixed list of classes, by name. It is put together when code first names one.

import { type Failure, failure } from "../../diagnostics/problem.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { isNil, type Value } from "../../edn/values.js";
import { allClasses } from "../java/all-classes.js";
import { JavaException } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";
import type { Namespace } from "../runtime/namespace.js";
import { runtime } from "../runtime/runtime.js";
import { userTypeOf } from "../types/user-type.js";
import { ClassValue } from "./class-value.js";
import { objectClasses } from "./object-methods.js";
import { exceptionClassName, throwableClasses } from "./throwables.js";
import { abstractClasses, concreteClasses } from "./value-classes.js";

export interface ClassTable {
  readonly byName: ReadonlyMap<string, ClassValue>;
  /** In the order in which methods are sought. */
  readonly withMembers: readonly JavaClass[];
  /** In the order in which a value's class is sought. */
  readonly concrete: readonly JavaClass[];
}

function buildTable(): ClassTable {
  const byName = new Map<string, ClassValue>();
  const add = (part: JavaClass, sample?: Value): JavaClass => {
    const found = byName.get(part.name) ?? new ClassValue(part.name);
    found.parts.push(part);
    found.sample ??= sample;
    byName.set(part.name, found);
    return part;
  };
  const ownKinds = concreteClasses().map(([name, isInstance, sample]) => add({ name, isInstance }, sample));
  for (const [name, isInstance] of Object.entries(abstractClasses())) add({ name, isInstance });
  const textAndNumbers = allClasses().map((part) => add(part));
  const throwables = throwableClasses().map(([part, sample]) => add(part, sample));
  const objects = objectClasses().map((part) => add(part));
  const withMembers = [...textAndNumbers, ...throwables, ...objects];
  return { byName, withMembers, concrete: [...ownKinds, ...textAndNumbers, ...objects] };
}

export function classTable(): ClassTable {
  const { memory } = runtime();
  memory.classes ??= buildTable();
  return memory.classes;
}

/** The class that code in `namespace` means by `name`. */
export function findClass(name: string, namespace: Namespace): ClassValue | undefined {
  const fullName = namespace.imports.get(name) ?? name;
  const defined = runtime().memory.userTypes.get(fullName);
  if (defined !== undefined || !/[A-Z]/.test(name)) return defined;
  const { byName } = classTable();
  if (fullName.includes(".")) return byName.get(fullName);
  // Babashka knows `ExceptionInfo` without an import.
  if (name === "ExceptionInfo") return byName.get("clojure.lang.ExceptionInfo");
  return byName.get(`java.lang.${name}`) ?? (name.startsWith("Big") ? byName.get(`java.math.${name}`) : undefined);
}

export function classOf(value: Value): ClassValue | null {
  if (isNil(value)) return null;
  const defined = userTypeOf(value);
  if (defined !== undefined) return defined;
  const { byName, concrete } = classTable();
  if (value instanceof JavaException) return byName.get(exceptionClassName(value.className)) ?? null;
  return byName.get(concrete.find((part) => part.isInstance?.(value))?.name ?? "") ?? null;
}

/** Whether a name that nothing defines was meant as a class. Before a `/`, a capital letter is enough. */
export function looksLikeClass(name: string, hasMember: boolean, namespace: Namespace): boolean {
  if (namespace.aliases.has(name)) return false;
  return namespace.imports.has(name) || /\.[A-Z][\w$]*$/.test(name) || (hasMember && /^[A-Z]/.test(name));
}

/** `written` is the whole symbol, such as `Thread/sleep`. */
export function unknownClass(written: string, className: string = written): Failure {
  const classes = [...classTable().byName.values()];
  const toImport = classes.find(({ simpleName }) => simpleName === className);
  const names = classes.flatMap(({ name, simpleName }) => (name.startsWith("java.lang.") ? [simpleName, name] : name));
  const help = toImport ? [`write ${toImport.name}, or :import it`] : didYouMean(className, names);
  return failure({
    code: "unsupported",
    message: `${written} is not supported`,
    help: [...help, "calls can use only the Java classes that docs/clojure.md lists"],
  });
}
