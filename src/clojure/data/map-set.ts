import { type EdnMap, EdnSet, type Value } from "../../edn/values.js";
import type { MapEntry } from "./map-entry.js";
import { EMPTY_LIST, Seq } from "./seq.js";
import { asSeq } from "./sequence.js";

/** The keys or the values of a sequence of map entries. */
export class EntryPartSeq extends Seq {
  constructor(
    private readonly entries: Seq,
    private readonly part: "key" | "value",
  ) {
    super();
  }

  first(): Value | undefined {
    return (this.entries.first() as MapEntry | undefined)?.[this.part];
  }

  rest(): Seq {
    const rest = this.entries.rest();
    return rest === EMPTY_LIST ? rest : new EntryPartSeq(rest, this.part);
  }
}

/** A set, ordered or sorted as its map is. The map has each member as a key and as that key's value. */
export class MapSet extends EdnSet {
  constructor(readonly members: EdnMap) {
    super();
  }

  get size(): number {
    return this.members.size;
  }

  get(item: Value): Value | undefined {
    return this.members.get(item);
  }

  toArray(): readonly Value[] {
    return this.members.keys();
  }

  toSeq(): Seq {
    return new EntryPartSeq(asSeq(this.members), "key");
  }
}
