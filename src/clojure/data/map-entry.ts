import { type EdnMap, EdnVector, type Value } from "../../edn/values.js";

export class MapEntry extends EdnVector {
  constructor(
    readonly key: Value,
    private readonly held: Value,
  ) {
    super();
  }

  get value(): Value {
    return this.held;
  }

  get size(): number {
    return 2;
  }

  nth(index: number): Value | undefined {
    if (index === 0) return this.key;
    return index === 1 ? this.value : undefined;
  }

  toArray(): readonly Value[] {
    return [this.key, this.value];
  }
}

/** An entry of a context's map, whose value is resolved only if someone looks at it. */
export class DeferredEntry extends MapEntry {
  constructor(
    key: Value,
    private readonly map: EdnMap,
  ) {
    super(key, null);
  }

  override get value(): Value {
    return this.map.get(this.key) ?? null;
  }
}
