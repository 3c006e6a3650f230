// Binding patterns as plain names and values, for `let*`.
import { ArrayVector, EMPTY_MAP } from "../../edn/collections.js";
import { describeValue } from "../../edn/describe.js";
import { EdnMap, EdnVector, isNil, isSymbol, Keyword, Sym, type Value } from "../../edn/values.js";
import { badForm, bindingPairs, core, isKeyword, special, temporary } from "../analyse/forms.js";
import { mapOf, pairsOf } from "../data/build.js";
import { conj } from "../data/change.js";
import { isSeq } from "../data/kinds.js";
import { nth } from "../data/nth.js";
import { toArray } from "../data/sequence.js";
import type { Family } from "../runtime/builtin.js";
import { internal } from "./macro.js";

/** Keyword arguments as a map. A map may follow them, or stand alone. */
export function mapForDestructuring(value: Value): Value {
  if (!isSeq(value)) return value;
  const items = toArray(value);
  if (items.length <= 1) return items.length === 0 ? EMPTY_MAP : (items[0] ?? null);
  const trailing = items.at(-1) ?? null;
  if (items.length % 2 === 0 || !(trailing instanceof EdnMap)) return mapOf(pairsOf(items));
  return conj(mapOf(pairsOf(items.slice(0, -1))), trailing);
}

/** Names and values in turn. */
export function destructure(pairs: readonly (readonly [Value, Value])[]): Value[] {
  const bindings: Value[] = [];
  for (const [pattern, value] of pairs) bind(pattern, value, bindings);
  return bindings;
}

function bind(pattern: Value, value: Value, bindings: Value[]): void {
  if (pattern instanceof Sym) bindings.push(pattern, value);
  else if (pattern instanceof EdnVector) bindItems(pattern, value, bindings);
  else if (pattern instanceof EdnMap) bindEntries(pattern, value, bindings);
  else throw badForm(`a name, a vector or a map must stand where ${describeValue(pattern)} is bound`, pattern);
}

function bindItems(pattern: EdnVector, value: Value, bindings: Value[]): void {
  const whole = temporary("vec");
  bindings.push(whole, value);
  const parts = pattern.toArray();
  // With `&` it takes anything that has a sequence, such as a map, and not only what `nth` takes.
  const items = parts.some((part) => isSymbol(part, "&")) ? temporary("seq") : whole;
  if (items !== whole) bindings.push(items, core("seq", whole));
  let position = 0n;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index] ?? null;
    if (isSymbol(part, "&")) bind(parts[++index] ?? null, core("nthnext", items, position), bindings);
    else if (isKeyword(part, "as")) bind(parts[++index] ?? null, whole, bindings);
    else bind(part, internal("nth", itemOrNil, items, position++), bindings);
  }
}

function itemOrNil(collection: Value, position: Value): Value {
  return nth(collection, position, isNil(collection) ? collection : null);
}

/** The key that a name in `:keys`, `:strs` or `:syms` stands for. */
function keyFor(name: Sym | Keyword, directive: Keyword): Value {
  const fullName = directive.namespace === null ? name.fullName : `${directive.namespace}/${name.name}`;
  if (directive.name === "keys") return Keyword.of(fullName);
  return directive.name === "strs" ? fullName : special("quote", new Sym(fullName));
}

function namedKeys(directive: Keyword, names: Value): [Value, Value][] {
  if (!["keys", "strs", "syms"].includes(directive.name) || !(names instanceof EdnVector)) {
    throw badForm("a map of bindings takes :keys, :strs or :syms with a vector, :or and :as", names);
  }
  return names.toArray().map((name) => {
    if (!(name instanceof Sym || name instanceof Keyword)) throw badForm(`:${directive.name} takes names`, names);
    return [new Sym(name.name), keyFor(name, directive)];
  });
}

function bindEntries(pattern: EdnMap, value: Value, bindings: Value[]): void {
  const whole = temporary("map");
  bindings.push(whole, internal("destructuring", mapForDestructuring, value));
  const alias = pattern.get(Keyword.of("as"));
  if (alias !== undefined) bind(alias, whole, bindings);
  const defaults = pattern.get(Keyword.of("or")) ?? EMPTY_MAP;
  if (!(defaults instanceof EdnMap)) throw badForm(":or takes a map of names and their defaults", pattern);
  for (const [written, source] of pattern.entries()) {
    if (isKeyword(written, "as") || isKeyword(written, "or")) continue;
    const targets: [Value, Value][] = written instanceof Keyword ? namedKeys(written, source) : [[written, source]];
    for (const [target, key] of targets) {
      const fallback = defaults.get(target);
      bind(target, fallback === undefined ? core("get", whole, key) : core("get", whole, key, fallback), bindings);
    }
  }
}

export const DESTRUCTURING: Family = {
  destructure: (bindings) => new ArrayVector(destructure(bindingPairs(bindings, "destructure"))),
  "seq-to-map-for-destructuring": mapForDestructuring,
};
