import { formsIn } from "../context/marks.js";
import { ArrayList, ArrayMap, ArraySet, ArrayVector } from "../edn/collections.js";
import { Collection, EdnMap, EdnSet, EdnVector, Missing, Opaque, Tagged, type Value } from "../edn/values.js";

/** A copy of a finite value that can be printed: a missing value is nil, and a function is a word for it. */
export function displayable(top: Value, onMissing?: (missing: Missing) => void): Value {
  const copies = new Map<Value, Value>();
  const copy = (value: Value): Value => {
    if (value instanceof Missing) {
      onMissing?.(value);
      return null;
    }
    if (value instanceof Opaque) return `<${value.describe()}>`;
    if (value instanceof Tagged) return new Tagged(value.tag, copy(value.form));
    if (!(value instanceof Collection)) return value;
    const made = copies.get(value) ?? rebuilt(value, copy);
    copies.set(value, made);
    return made;
  };
  return copy(top);
}

function rebuilt(value: Value, copy: (value: Value) => Value): Value {
  if (value instanceof EdnMap) return new ArrayMap(value.keys().map(copy), value.values().map(copy));
  const items = formsIn(value).map(copy);
  if (value instanceof EdnVector) return new ArrayVector(items);
  return value instanceof EdnSet ? new ArraySet(items) : new ArrayList(items);
}
