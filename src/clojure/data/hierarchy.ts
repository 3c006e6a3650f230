// A hierarchy is a map of `:parents`, `:descendants` and `:ancestors`, each from a tag to a set of tags.
import { charge } from "../../diagnostics/budget.js";
import { ArrayMap, EMPTY_MAP } from "../../edn/collections.js";
import { equals } from "../../edn/equality.js";
import { type EdnMap, EdnVector, Keyword, type Value } from "../../edn/values.js";
import { ClassValue } from "../interop/class-value.js";
import { runtime } from "../runtime/runtime.js";
import { contains, lookUp } from "./access.js";
import { toArray } from "./sequence.js";

const RELATIONS = ["parents", "descendants", "ancestors"] as const;
export type Relation = (typeof RELATIONS)[number];

export function emptyHierarchy(): EdnMap {
  return new ArrayMap(RELATIONS.map(Keyword.of), [EMPTY_MAP, EMPTY_MAP, EMPTY_MAP]);
}

export function globalHierarchy(): EdnMap {
  const current = runtime();
  current.hierarchy ??= emptyHierarchy();
  return current.hierarchy;
}

/** A set, or nil. */
export function related(hierarchy: Value, relation: Relation, tag: Value): Value {
  return lookUp(lookUp(hierarchy, Keyword.of(relation)), tag, null);
}

export function isa(hierarchy: Value, child: Value, parent: Value): boolean {
  charge(2);
  if (equals(child, parent) || contains(related(hierarchy, "ancestors", child), parent)) return true;
  if (child instanceof ClassValue) {
    const viaClass = (other: Value): boolean => other instanceof ClassValue && child.extends(other);
    return viaClass(parent) || toArray(related(hierarchy, "descendants", parent)).some(viaClass);
  }
  if (!(child instanceof EdnVector && parent instanceof EdnVector) || child.size !== parent.size) return false;
  return child.toArray().every((item, index) => isa(hierarchy, item, parent.nth(index) ?? null));
}
