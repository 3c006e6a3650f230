// A persistent table from keys to positions: a hash array mapped trie.
import { charge } from "../../diagnostics/budget.js";
import { equals, hash } from "../../edn/equality.js";
import type { Value } from "../../edn/values.js";

const BITS = 4;
const MASK = (1 << BITS) - 1;
const STEPS_PER_NODE = 3;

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

export type HashTrie = Leaf | Branch | undefined;

function bitCount(bits: number): number {
  const pairs = bits - ((bits >> 1) & 0x5555);
  const nibbles = (pairs & 0x3333) + ((pairs >> 2) & 0x3333);
  const bytes = (nibbles + (nibbles >> 4)) & 0x0f0f;
  return (bytes + (bytes >> 8)) & 0x1f;
}

function bitFor(code: number, shift: number): number {
  return 1 << ((code >>> shift) & MASK);
}

export function triePosition(trie: HashTrie, key: Value): number | undefined {
  const code = hash(key);
  let node = trie;
  for (let shift = 0; node instanceof Branch; shift += BITS) {
    const bit = bitFor(code, shift);
    node = node.bitmap & bit ? node.children[bitCount(node.bitmap & (bit - 1))] : undefined;
  }
  for (let leaf = node; leaf?.code === code; leaf = leaf.next) {
    charge(1);
    if (equals(leaf.key, key)) return leaf.position;
  }
  return undefined;
}

/** A newer position for a key hides an older one. */
export function trieAdd(trie: HashTrie, key: Value, position: number): HashTrie {
  return insert(trie, 0, hash(key), key, position);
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
