// A persistent sorted map: an AVL tree.
import { charge } from "../../diagnostics/budget.js";
import { EdnMap, type Value } from "../../edn/values.js";
import { lazily } from "./lazy-seq.js";
import { MapEntry } from "./map-entry.js";
import type { Seq } from "./seq.js";

export type Comparison = (left: Value, right: Value) => number;

interface TreeNode {
  readonly entry: MapEntry;
  readonly left: Tree;
  readonly right: Tree;
  readonly height: number;
}
type Tree = TreeNode | undefined;

const heightOf = (tree: Tree): number => tree?.height ?? 0;

function node(left: Tree, entry: MapEntry, right: Tree): TreeNode {
  charge(1);
  return { entry, left, right, height: Math.max(heightOf(left), heightOf(right)) + 1 };
}

function balanced(left: Tree, entry: MapEntry, right: Tree): TreeNode {
  if (left && left.height > heightOf(right) + 1) {
    const inner = left.right;
    if (!inner || inner.height <= heightOf(left.left)) return node(left.left, left.entry, node(inner, entry, right));
    return node(node(left.left, left.entry, inner.left), inner.entry, node(inner.right, entry, right));
  }
  if (right && right.height > heightOf(left) + 1) {
    const inner = right.left;
    if (!inner || inner.height <= heightOf(right.right))
      return node(node(left, entry, inner), right.entry, right.right);
    return node(node(left, entry, inner.left), inner.entry, node(inner.right, right.entry, right.right));
  }
  return node(left, entry, right);
}

function insert(tree: Tree, key: Value, value: Value, compare: Comparison): TreeNode {
  if (tree === undefined) return node(undefined, new MapEntry(key, value), undefined);
  const order = compare(key, tree.entry.key);
  if (order === 0) return node(tree.left, new MapEntry(tree.entry.key, value), tree.right);
  if (order < 0) return balanced(insert(tree.left, key, value, compare), tree.entry, tree.right);
  return balanced(tree.left, tree.entry, insert(tree.right, key, value, compare));
}

function splitFirst(tree: TreeNode): [MapEntry, Tree] {
  if (tree.left === undefined) return [tree.entry, tree.right];
  const [first, left] = splitFirst(tree.left);
  return [first, balanced(left, tree.entry, tree.right)];
}

function remove(tree: Tree, key: Value, compare: Comparison): Tree {
  if (tree === undefined) return undefined;
  const order = compare(key, tree.entry.key);
  if (order < 0) return balanced(remove(tree.left, key, compare), tree.entry, tree.right);
  if (order > 0) return balanced(tree.left, tree.entry, remove(tree.right, key, compare));
  return tree.right === undefined ? tree.left : balanced(tree.left, ...splitFirst(tree.right));
}

export class SortedMap extends EdnMap {
  constructor(
    readonly compare: Comparison,
    private readonly root: Tree = undefined,
    readonly size: number = 0,
  ) {
    super();
  }

  get(key: Value): Value | undefined {
    let tree = this.root;
    while (tree !== undefined) {
      const order = this.compare(key, tree.entry.key);
      if (order === 0) return tree.entry.value;
      tree = order < 0 ? tree.left : tree.right;
    }
    return undefined;
  }

  keys(): readonly Value[] {
    return Array.from(this.walk(true), (entry) => entry.key);
  }

  values(): readonly Value[] {
    return Array.from(this.walk(true), (entry) => entry.value);
  }

  toSeq(): Seq {
    return lazily(this.walk(true));
  }

  with(key: Value, value: Value): SortedMap {
    const size = this.has(key) ? this.size : this.size + 1;
    return new SortedMap(this.compare, insert(this.root, key, value, this.compare), size);
  }

  /** It has `key`. */
  without(key: Value): SortedMap {
    return new SortedMap(this.compare, remove(this.root, key, this.compare), this.size - 1);
  }

  /** The entries in order or against it, from the first whose key has `reached` a bound. */
  *walk(ascending: boolean, reached: (key: Value) => boolean = () => true): Generator<MapEntry> {
    const [near, far] = ascending ? (["left", "right"] as const) : (["right", "left"] as const);
    const pending: TreeNode[] = [];
    for (let tree = this.root; ; ) {
      while (tree !== undefined) {
        charge(1);
        const wanted = reached(tree.entry.key);
        if (wanted) pending.push(tree);
        tree = tree[wanted ? near : far];
      }
      const next = pending.pop();
      if (next === undefined) return;
      yield next.entry;
      tree = next[far];
    }
  }
}
