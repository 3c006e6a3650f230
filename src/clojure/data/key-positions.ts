// A persistent table from keys to their positions, to which keys are only ever added.
// Most maps grow in one line, each version from the newest. Those versions share one mutable table, and each ignores
// what came after it. A version that branches off keeps its own keys in a hash array mapped trie.
import { charge } from "../../diagnostics/budget.js";
import { equals, hash } from "../../edn/equality.js";
import type { Value } from "../../edn/values.js";

const BITS = 4;
const MASK = (1 << BITS) - 1;
const STEPS_PER_NODE = 5;
const STEPS_PER_SHARED_KEY = 12;

/** Keys with the same hash form a list through `next`. */
class Leaf {
  constructor(
    readonly code: number,
    readonly key: Value,
    readonly position: number,
    readonly next: Leaf | undefined,
  ) {}
}

class Branch {
  constructor(
    /** Which of the 16 children exist. */
    readonly bitmap: number,
    readonly children: readonly (Leaf | Branch)[],
  ) {}
}

type HashTrie = Leaf | Branch | undefined;

function bitCount(bits: number): number {
  const pairs = bits - ((bits >> 1) & 0x5555);
  const nibbles = (pairs & 0x3333) + ((pairs >> 2) & 0x3333);
  const bytes = (nibbles + (nibbles >> 4)) & 0x0f0f;
  return (bytes + (bytes >> 8)) & 0x1f;
}

function bitFor(code: number, shift: number): number {
  return 1 << ((code >>> shift) & MASK);
}

function leavesIn(trie: HashTrie, code: number): Leaf | undefined {
  let node = trie;
  for (let shift = 0; node instanceof Branch; shift += BITS) {
    const bit = bitFor(code, shift);
    node = node.bitmap & bit ? node.children[bitCount(node.bitmap & (bit - 1))] : undefined;
  }
  return node?.code === code ? node : undefined;
}

function positionAmong(leaves: Leaf | undefined, key: Value, end: number): number | undefined {
  for (let leaf = leaves; leaf !== undefined; leaf = leaf.next) {
    charge(1);
    if (leaf.position < end && equals(leaf.key, key)) return leaf.position;
  }
  return undefined;
}

function insert(node: HashTrie, shift: number, code: number, key: Value, position: number): Leaf | Branch {
  if (node === undefined || (node instanceof Leaf && node.code === code)) return new Leaf(code, key, position, node);
  charge(STEPS_PER_NODE);
  const { bitmap, children } = node instanceof Leaf ? new Branch(bitFor(node.code, shift), [node]) : node;
  const bit = bitFor(code, shift);
  const index = bitCount(bitmap & (bit - 1));
  const child = insert(bitmap & bit ? children[index] : undefined, shift + BITS, code, key, position);
  return new Branch(bitmap | bit, bitmap & bit ? children.with(index, child) : children.toSpliced(index, 0, child));
}

interface SharedTable {
  readonly byCode: Map<number, Leaf>;
  size: number;
}

export class KeyPositions {
  private constructor(
    private readonly shared: SharedTable,
    /** How many of the shared keys are this version's. */
    private readonly sharedSize: number,
    private readonly own: HashTrie,
    private readonly size: number,
  ) {}

  static empty(): KeyPositions {
    return new KeyPositions({ byCode: new Map(), size: 0 }, 0, undefined, 0);
  }

  find(key: Value): number | undefined {
    const code = hash(key);
    return (
      positionAmong(leavesIn(this.own, code), key, this.size) ??
      positionAmong(this.shared.byCode.get(code), key, this.sharedSize)
    );
  }

  /** Gives `key` the next position, which hides any that it had. */
  add(key: Value): KeyPositions {
    const { shared, sharedSize, own, size } = this;
    const code = hash(key);
    if (own !== undefined || shared.size !== size) {
      return new KeyPositions(shared, sharedSize, insert(own, 0, code, key, size), size + 1);
    }
    charge(STEPS_PER_SHARED_KEY);
    shared.byCode.set(code, new Leaf(code, key, size, shared.byCode.get(code)));
    shared.size++;
    return new KeyPositions(shared, size + 1, undefined, size + 1);
  }
}
