// Pairs the equal keys of two lists, in order, in about linear time.
import { groupBy } from "../words.js";

const diffPackage = (): typeof import("diff") => require("diff");

/** A position in each list. */
export type Pair = readonly [number, number];

/** An undefined key pairs with nothing. */
export type Keys = readonly (string | undefined)[];

interface Keyed {
  readonly key: string;
  readonly index: number;
}

/** The best pairing takes quadratic time, so it is sought only among this many keys. */
const MOST_FOR_DIFF = 200;

export function commonSubsequence(left: Keys, right: Keys): Pair[] {
  const [a, b] = [sharedKeys(left, right), sharedKeys(right, left)];
  if (a.length === b.length && a.every(({ key }, at) => key === b[at]?.key)) {
    return a.map(({ index }, at) => [index, b[at]?.index ?? 0]);
  }
  // Keys that each list has once are surely the same thing, so they are paired first.
  const anchors = longestRising(pairsByTurn(a, b, true));
  if (anchors.length === 0) return pairRepeated(a, b);
  return fillGaps(anchors, left.length, right.length, ([from, to], [start, end]) => {
    const [gapLeft, gapRight] = [left.slice(from, to), right.slice(start, end)];
    return pairRepeated(sharedKeys(gapLeft, gapRight), sharedKeys(gapRight, gapLeft));
  });
}

/** Adds what `pairGap` finds between each two pairs. It is given two ranges, and counts from their starts. */
export function fillGaps(
  pairs: readonly Pair[],
  leftLength: number,
  rightLength: number,
  pairGap: (left: Pair, right: Pair) => readonly Pair[],
): Pair[] {
  const filled: Pair[] = [];
  let [from, start] = [0, 0];
  for (let index = 0; index <= pairs.length; index++) {
    const [to, end] = pairs[index] ?? [leftLength, rightLength];
    if (to > from && end > start) {
      for (const [left, right] of pairGap([from, to], [start, end])) filled.push([from + left, start + right]);
    }
    if (index < pairs.length) filled.push([to, end]);
    [from, start] = [to + 1, end + 1];
  }
  return filled;
}

function sharedKeys(keys: Keys, others: Keys): Keyed[] {
  const known = new Set(others);
  const shared: Keyed[] = [];
  keys.forEach((key, index) => {
    if (key !== undefined && known.has(key)) shared.push({ key, index });
  });
  return shared;
}

function pairRepeated(a: readonly Keyed[], b: readonly Keyed[]): Pair[] {
  if (a.length === 0) return [];
  if (a.length + b.length > MOST_FOR_DIFF) return longestRising(pairsByTurn(a, b, false));
  const keysOf = (list: readonly Keyed[]): string[] => list.map(({ key }) => key);
  const pairs: Pair[] = [];
  let [left, right] = [0, 0];
  for (const { added, removed, count } of diffPackage().diffArrays(keysOf(a), keysOf(b))) {
    for (let step = 0; step < count && !added && !removed; step++) {
      pairs.push([a[left + step]?.index ?? 0, b[right + step]?.index ?? 0]);
    }
    if (!added) left += count;
    if (!removed) right += count;
  }
  return pairs;
}

/** The first of a key with the first, the second with the second, and so on. */
function pairsByTurn(a: readonly Keyed[], b: readonly Keyed[], onlySingle: boolean): Pair[] {
  const inRight = groupBy(b, ({ key }) => key);
  const pairs: Pair[] = [];
  for (const [key, lefts] of groupBy(a, ({ key }) => key)) {
    const rights = inRight.get(key) ?? [];
    if (onlySingle && lefts.length + rights.length > 2) continue;
    lefts.forEach(({ index }, turn) => {
      const right = rights[turn];
      if (right !== undefined) pairs.push([index, right.index]);
    });
  }
  return pairs.sort(([one], [other]) => one - other);
}

interface Chain {
  readonly pair: Pair;
  readonly before: Chain | undefined;
}

/** The most pairs that are in order in both lists, by patience sorting. */
function longestRising(pairs: readonly Pair[]): Pair[] {
  const piles: Chain[] = [];
  for (const pair of pairs) {
    let [low, high] = [0, piles.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((piles[middle]?.pair[1] ?? 0) < pair[1]) low = middle + 1;
      else high = middle;
    }
    piles[low] = { pair, before: piles[low - 1] };
  }
  const rising: Pair[] = [];
  for (let chain = piles.at(-1); chain !== undefined; chain = chain.before) rising.push(chain.pair);
  return rising.reverse();
}
