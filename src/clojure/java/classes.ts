import type { JavaClass } from "../runtime/java-class.js";
import { loadAllClasses } from "./all-classes.lazy.js";

/**
 * The classes of text and numbers. Asked for only when code names a class or a method. Exceptions, collections,
 * `System` and the methods of `Object` are in `../interop/`.
 */
export function javaClasses(): readonly JavaClass[] {
  return loadAllClasses().ALL_CLASSES;
}
