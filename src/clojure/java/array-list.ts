// java.util.ArrayList, in which stateful transducers collect their items.
import { charge } from "../../diagnostics/budget.js";
import { ArrayVector } from "../../edn/collections.js";
import { isNumber } from "../../edn/numbers.js";
import type { Value } from "../../edn/values.js";
import { CollectionHolder, outOfBounds } from "../data/access.js";
import type { Seq } from "../data/seq.js";
import { asSeq, toArray } from "../data/sequence.js";
import { toInt } from "../numbers/casts.js";
import { optional } from "../runtime/builtin.js";
import { OBJECT_COST } from "../runtime/costs.js";
import type { JavaClass } from "../runtime/java-class.js";
import { ReadOnlyArray } from "./arrays.js";
import { instances } from "./objects.js";

class JavaList extends CollectionHolder {
  constructor(readonly items: Value[]) {
    super();
    charge(OBJECT_COST);
  }

  /** A copy, since the list may change while it is read. */
  get contents(): ArrayVector {
    charge(this.items.length);
    return new ArrayVector([...this.items]);
  }

  toSeq(): Seq {
    return asSeq(this.contents);
  }

  describe(): string {
    return "an ArrayList";
  }

  positionOf(index: Value): number {
    const position = toInt(index);
    if (position < 0 || position >= this.items.length) throw outOfBounds(position);
    return position;
  }
}

export function arrayListClass(): JavaClass {
  return {
    name: "java.util.ArrayList",
    construct: optional(
      0,
      (from?: Value) => new JavaList(from === undefined || isNumber(from) ? [] : [...toArray(from)]),
    ),
    ...instances((value) => value instanceof JavaList, {
      add: (list, item) => list.items.push(item) > 0,
      get: (list, index) => list.items[list.positionOf(index)] ?? null,
      remove: (list, index) => {
        charge(list.items.length / 16);
        return list.items.splice(list.positionOf(index), 1)[0] ?? null;
      },
      clear: (list) => {
        list.items.length = 0;
        return null;
      },
      size: (list) => BigInt(list.items.length),
      isEmpty: (list) => list.items.length === 0,
      toArray: (list) => new ReadOnlyArray(list.contents),
    }),
  };
}
