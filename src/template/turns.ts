// The scopes in which a section's content is rendered.
import { hasSecretKeys, isContainer } from "../context/containers.js";
import type { Resolver } from "../context/resolver.js";
import type { Scope } from "../context/scope.js";
import { failure } from "../diagnostics/problem.js";
import { typeName } from "../edn/describe.js";
import { EdnMap, holdsItems, isTruthy, type Value } from "../edn/values.js";

/** What a loop goes over. Each item is resolved only in its own turn, so that a broken one spoils no other. */
export interface Loop {
  readonly count: number;
  scopeAt(index: number): Scope;
}

/** Undefined for a value that is true but no list: its section is rendered once, and is no loop. */
export function loopOver(value: Value, eachEntry: boolean, outer: Scope, resolver: Resolver): Loop | undefined {
  if (isTruthy(value) && !holdsItems(value) && !(eachEntry && value instanceof EdnMap)) {
    if (!eachEntry) return undefined;
    throw failure({
      code: "bad-section",
      message: `only a map or a vector has entries, but this is ${typeName(value)}`,
    });
  }
  const { count, keyAt, itemAt } = itemsOf(value, resolver);
  const secret = resolver.trace.secret;
  const secretKeys = isContainer(value) ? hasSecretKeys(value) : secret;
  const scopeAt = (index: number): Scope => {
    resolver.trace.secret = secret;
    const item = itemAt(index);
    const turn = { key: keyAt(index), index, count, secret: secretKeys };
    return { value: item, secret: resolver.trace.secret, outer, turn };
  };
  return { count, scopeAt };
}

interface Items {
  readonly count: number;
  keyAt(index: number): Value;
  itemAt(index: number): Value;
}

function itemsOf(value: Value, resolver: Resolver): Items {
  if (isContainer(value)) {
    const children = value.children();
    const itemAt = (index: number): Value => {
      const child = children[index];
      return child === undefined ? null : resolver.read(child);
    };
    return { count: children.length, keyAt: (index) => children[index]?.key ?? null, itemAt };
  }
  const keys = value instanceof EdnMap ? value.keys() : undefined;
  const items = value instanceof EdnMap ? value.values() : holdsItems(value) ? value.toArray() : [];
  const keyAt = (index: number): Value => (keys === undefined ? BigInt(index) : (keys[index] ?? null));
  return { count: items.length, keyAt, itemAt: (index) => items[index] ?? null };
}
