// A transient is a box around a persistent collection: changes are already cheap enough.
import type { Value } from "../../edn/values.js";
import { CollectionHolder } from "../data/access.js";
import { pairsOf } from "../data/build.js";
import { assoc, conj, disj, dissoc, isEditable, pop } from "../data/change.js";
import { EMPTY_VECTOR } from "../data/vector.js";
import { type Family, variadic } from "../runtime/builtin.js";
import { exception, wrongType } from "../runtime/exceptions.js";

class Transient extends CollectionHolder {
  /** Undefined after `persistent!`. */
  constructor(public held: Value | undefined) {
    super();
  }

  get contents(): Value {
    if (this.held === undefined) throw exception("Error", "Transient used after persistent! call");
    return this.held;
  }

  describe(): string {
    return "a transient";
  }
}

function asTransient(value: Value): Transient {
  if (value instanceof Transient) return value;
  throw wrongType(value, "a transient");
}

function change<T>(box: Value, items: readonly T[], by: (collection: Value, item: T) => Value): Value {
  const transient = asTransient(box);
  transient.held = items.reduce<Value>((collection, item) => by(collection, item), transient.contents);
  return box;
}

export const TRANSIENTS: Family = {
  transient: (collection) => {
    if (!isEditable(collection)) throw wrongType(collection, "a vector, or a map or set that is not sorted");
    return new Transient(collection);
  },
  "persistent!": (box) => {
    const { contents } = asTransient(box);
    asTransient(box).held = undefined;
    return contents;
  },
  "conj!": variadic(0, ([box = new Transient(EMPTY_VECTOR), ...items]) => change(box, items, conj)),
  "assoc!": variadic(3, ([box = null, ...rest]) =>
    change(box, pairsOf(rest), (map, [key, value]) => assoc(map, key, value)),
  ),
  "dissoc!": variadic(2, ([box = null, ...keys]) => change(box, keys, dissoc)),
  "disj!": variadic(1, ([box = null, ...items]) => change(box, items, disj)),
  "pop!": (box) => change(box, [null], pop),
};
