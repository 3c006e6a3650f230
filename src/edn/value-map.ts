import { charge } from "../diagnostics/budget.js";
import { canonical, equals, hash } from "./equality.js";
import { Char, Keyword, Opaque, type Value } from "./values.js";

/** V8 hashes a longer string by its length alone, and an integer by its low 64 bits. */
const LONGEST_HASHED_TEXT = 16_383;

/** Whether JavaScript's own `Map` already compares this key as Clojure does, and spreads such keys well. */
function isSimple(key: Value): boolean {
  if (typeof key === "string") return key.length <= LONGEST_HASHED_TEXT;
  if (typeof key === "bigint") return BigInt.asIntN(64, key) === key;
  return (
    typeof key !== "object" || key === null || key instanceof Keyword || key instanceof Char || key instanceof Opaque
  );
}

/** A mutable table whose keys are compared by value. */
export class ValueMap<T> {
  private readonly simple = new Map<Value, T>();
  private composite: Map<number, { key: Value; item: T }[]> | undefined;

  get(given: Value): T | undefined {
    if (given instanceof Keyword) return this.simple.get(given);
    const key = canonical(given);
    if (isSimple(key)) return this.simple.get(key);
    const bucket = this.composite?.get(hash(key));
    charge(bucket?.length ?? 0);
    return bucket?.find((entry) => equals(entry.key, key))?.item;
  }

  set(given: Value, item: T): void {
    const key = given instanceof Keyword ? given : canonical(given);
    if (isSimple(key)) {
      this.simple.set(key, item);
      return;
    }
    this.composite ??= new Map();
    const code = hash(key);
    const bucket = this.composite.get(code) ?? [];
    charge(bucket.length);
    const entry = bucket.find((other) => equals(other.key, key));
    if (entry) entry.item = item;
    else bucket.push({ key, item });
    this.composite.set(code, bucket);
  }
}
