// A call's result as plain data: nothing in it is lazy, and reading it runs no Clojure.
import { charge, checkDepth } from "../../diagnostics/budget.js";
import { ArrayList, ArrayMap, ArraySet, ArrayVector } from "../../edn/collections.js";
import { Collection, EdnMap, EdnSet, EdnVector, Tagged, type Value } from "../../edn/values.js";
import { toArray } from "./sequence.js";

const STEPS_PER_COLLECTION = 4;

/** What each collection has become, so that one that is shared is walked once. */
type Done = Map<Value, Value>;

export function realise(value: Value): Value {
  return value instanceof Collection || value instanceof Tagged ? realiseValue(value, new Map(), 0) : value;
}

function realiseValue(value: Value, done: Done, depth: number): Value {
  if (!(value instanceof Collection || value instanceof Tagged)) return value;
  if (value instanceof EdnMap && !value.holdsItsValues) return value;
  const known = done.get(value);
  if (known !== undefined) return known;
  charge(STEPS_PER_COLLECTION);
  checkDepth(depth, "the result is");
  const plain = rebuild(value, (items) => realiseAll(items, done, depth + 1));
  if (plain instanceof Collection && value instanceof Collection) plain.meta = value.meta;
  done.set(value, plain);
  return plain;
}

/** The same array if nothing in it changes. */
function realiseAll(items: readonly Value[], done: Done, depth: number): readonly Value[] {
  const plain = items.map((item) => realiseValue(item, done, depth));
  return plain.every((item, index) => Object.is(item, items[index])) ? items : plain;
}

/** A collection that is plain already stays itself, and so keeps its place in the source. */
function rebuild(value: Value, realiseItems: (items: readonly Value[]) => readonly Value[]): Value {
  if (value instanceof Tagged) {
    const [form = null] = realiseItems([value.form]);
    return form === value.form ? value : new Tagged(value.tag, form);
  }
  if (value instanceof EdnMap) {
    charge(value.size);
    const [keys, values] = [realiseItems(value.keys()), realiseItems(value.values())];
    const isSame = value instanceof ArrayMap && keys === value.keyList && values === value.valueList;
    if (isSame) return value;
    const plain = new ArrayMap(keys, values);
    plain.recordType = value.recordType;
    return plain;
  }
  if (value instanceof EdnSet) {
    charge(value.size);
    const members = realiseItems(value.toArray());
    return value instanceof ArraySet && members === value.toArray() ? value : new ArraySet(members);
  }
  const items = realiseItems(toArray(value));
  if ((value instanceof ArrayVector || value instanceof ArrayList) && items === value.items) return value;
  return value instanceof EdnVector ? new ArrayVector(items) : new ArrayList(items);
}
