// Clojure's vector: a trie of 32 branches, with the last items in a tail. Changes are charged for the path they copy.
import { charge } from "../../diagnostics/budget.js";
import { ArrayVector } from "../../edn/collections.js";
import { EdnVector, type Value } from "../../edn/values.js";

const BITS = 5;
const WIDTH = 1 << BITS;
const MASK = WIDTH - 1;
const STEPS_PER_NODE = 5;

/** Its depth says whether it holds items or other nodes. */
type TrieNode = readonly unknown[];

function withLeaf(node: TrieNode, shift: number, index: number, leaf: TrieNode): TrieNode {
  charge(STEPS_PER_NODE);
  const branch = (index >>> shift) & MASK;
  const copy = node.slice();
  copy[branch] = shift === BITS ? leaf : withLeaf((node[branch] ?? []) as TrieNode, shift - BITS, index, leaf);
  return copy;
}

class TrieVector extends EdnVector {
  constructor(
    private readonly root: TrieNode,
    private readonly shift: number,
    /** A multiple of 32. The trie may hold stale leaves past it. */
    private readonly tailStart: number,
    private readonly tail: readonly Value[],
  ) {
    super();
  }

  static of(items: readonly Value[]): TrieVector {
    let vector = new TrieVector([], BITS, 0, items.slice(0, WIDTH));
    for (let start = WIDTH; start < items.length; start += WIDTH) {
      vector = vector.withNewTail(items.slice(start, start + WIDTH));
    }
    return vector;
  }

  get size(): number {
    return this.tailStart + this.tail.length;
  }

  nth(index: number): Value | undefined {
    return index >= 0 && index < this.size ? this.leafAt(index)[index & MASK] : undefined;
  }

  toArray(): readonly Value[] {
    charge(this.size / 4);
    const items: Value[] = [];
    for (let start = 0; start < this.size; start += WIDTH) items.push(...this.leafAt(start));
    return items;
  }

  set(index: number, item: Value): TrieVector {
    const { root, shift, tailStart, tail } = this;
    if (index === tailStart + WIDTH) return this.withNewTail([item]);
    const leaf = index === this.size ? tail.concat([item]) : this.leafAt(index).with(index & MASK, item);
    if (index >= tailStart) return new TrieVector(root, shift, tailStart, leaf);
    return new TrieVector(withLeaf(root, shift, index, leaf), shift, tailStart, tail);
  }

  pop(): TrieVector {
    const { root, shift, tailStart, tail } = this;
    if (tail.length > 1 || tailStart === 0) return new TrieVector(root, shift, tailStart, tail.slice(0, -1));
    return new TrieVector(root, shift, tailStart - WIDTH, this.leafAt(tailStart - 1));
  }

  private leafAt(index: number): readonly Value[] {
    if (index >= this.tailStart) return this.tail;
    let node = this.root;
    for (let shift = this.shift; shift > 0; shift -= BITS) node = node[(index >>> shift) & MASK] as TrieNode;
    return node as readonly Value[];
  }

  private withNewTail(tail: readonly Value[]): TrieVector {
    const isFull = this.tailStart >>> this.shift >= WIDTH;
    const shift = isFull ? this.shift + BITS : this.shift;
    const root = withLeaf(isFull ? [this.root] : this.root, shift, this.tailStart, this.tail);
    return new TrieVector(root, shift, this.tailStart + WIDTH, tail);
  }
}

class SubVector extends EdnVector {
  constructor(
    readonly whole: EdnVector,
    readonly start: number,
    readonly size: number,
  ) {
    super();
  }

  nth(index: number): Value | undefined {
    return index >= 0 && index < this.size ? this.whole.nth(this.start + index) : undefined;
  }

  toArray(): readonly Value[] {
    charge(this.size);
    return Array.from({ length: this.size }, (_, index) => this.nth(index) ?? null);
  }
}

/** So that many changes to one large vector convert it once. */
const converted = new WeakMap<EdnVector, TrieVector>();

function asTrie(vector: EdnVector): TrieVector {
  if (vector instanceof TrieVector) return vector;
  if (vector.size <= WIDTH) return TrieVector.of(vector.toArray());
  const trie = converted.get(vector) ?? TrieVector.of(vector.toArray());
  converted.set(vector, trie);
  return trie;
}

export const EMPTY_VECTOR: EdnVector = new ArrayVector([]);

/** `index` is that of an item, or the size. */
export function vectorSet(vector: EdnVector, index: number, item: Value): EdnVector {
  charge(STEPS_PER_NODE);
  if (!(vector instanceof SubVector)) return asTrie(vector).set(index, item);
  const whole = vectorSet(vector.whole, vector.start + index, item);
  return new SubVector(whole, vector.start, Math.max(vector.size, index + 1));
}

/** `vector` is not empty. */
export function vectorPop(vector: EdnVector): EdnVector {
  charge(STEPS_PER_NODE);
  return vector instanceof SubVector ? subVector(vector, 0, vector.size - 1) : asTrie(vector).pop();
}

export function subVector(vector: EdnVector, start: number, end: number): EdnVector {
  if (vector instanceof SubVector) return new SubVector(vector.whole, vector.start + start, end - start);
  return new SubVector(vector, start, end - start);
}
