import type { EdnVector, Value } from "../../edn/values.js";
import { Seq } from "./seq.js";
import { indexedSeq } from "./sequence.js";
import { subVector, vectorSet } from "./vector.js";

/** `clojure.lang.PersistentQueue`: items join at the back and leave at the front. */
export class Queue extends Seq {
  constructor(private readonly items: EdnVector) {
    super();
  }

  first(): Value | undefined {
    return this.items.nth(0);
  }

  rest(): Seq {
    return indexedSeq(this.pop().items);
  }

  override knownSize(): number {
    return this.items.size;
  }

  push(item: Value): Queue {
    return new Queue(vectorSet(this.items, this.items.size, item));
  }

  pop(): Queue {
    return this.items.size === 0 ? this : new Queue(subVector(this.items, 1, this.items.size));
  }
}
