// Decides which branches of two copies are the same thing.
import { type Branch, type Line, textsAround } from "../scan/lines.js";
import { groupBy, partsOfName } from "../words.js";
import { isComment } from "./comments.js";
import { commonSubsequence, fillGaps, type Keys, type Pair } from "./subsequence.js";

/** Gives each branch a key. Branches with the same key are the same thing. */
type Likeness = (left: readonly Branch[], right: readonly Branch[]) => readonly [Keys, Keys];

/** Every one is compared with every other, so more are paired in their order. */
const MOST_RIVALS = 12;
/** An item with this many entries, such as a container, is worth pairing whatever it is called. */
const LARGE_BLOCK = 4;

export function pairBranches(left: readonly Branch[], right: readonly Branch[]): Pair[] {
  if (left.length === 0) return [];
  // Most lists are the same in both copies, but for their values.
  if (left.length === right.length && left.every((branch, index) => isPlainlySame(branch, right[index]))) {
    return left.map((_, index) => [index, index]);
  }
  const likenesses: Likeness[] = [byIdentity, byStem(left, right), byShape];
  let pairs: Pair[] = [];
  for (const likeness of likenesses) {
    pairs = fillGaps(pairs, left.length, right.length, ([from, to], [start, end]) =>
      commonSubsequence(...likeness(left.slice(from, to), right.slice(start, end))),
    );
  }
  return pairs;
}

function isPlainlySame({ line, place, children }: Branch, other: Branch | undefined): boolean {
  const twin = other?.place;
  if (place === undefined || twin === undefined) return place === twin && textOf(line) === textOf(other?.line);
  const isNamed = place.label !== undefined || (place.kind === "entry" && children.length === 0);
  const isSameName = place.label === twin.label && place.objectKind === twin.objectKind && place.name === twin.name;
  return isSameName && (isNamed || (line !== undefined && textOf(line) === textOf(other?.line)));
}

function textOf(line: Line | undefined): string {
  return line === undefined ? "" : line.source.slice(line.start, line.end).trim().replace(/,$/, "");
}

/** What sort of thing it is: an entry of some name, an item, a Deployment. */
function shapeOf({ line, place }: Branch): string {
  if (place === undefined) {
    return line === undefined ? "" : textsAround(line.source, line.start, line.end, line.spots).join("\0").trim();
  }
  return `${place.kind} ${place.objectKind ?? ""} ${place.kind === "item" ? "" : place.name}`;
}

/** Its name if that tells it from its siblings, and otherwise what it holds. */
function byIdentity(left: readonly Branch[], right: readonly Branch[]): [Keys, Keys] {
  const identityOf = (branch: Branch): string =>
    branch.place === undefined ? textOf(branch.line) : `${shapeOf(branch)} ${branch.place.label ?? ""}`;
  const keys: [string[], string[]] = [left.map(identityOf), right.map(identityOf)];
  if (keys.every((each) => new Set(each).size === each.length)) return keys;
  const inRight = groupBy(right.keys(), (index) => keys[1][index]);
  for (const [key, lefts] of groupBy(left.keys(), (index) => keys[0][index])) {
    const rights = inRight.get(key) ?? [];
    if (lefts.length + rights.length <= 2 || left[lefts[0] ?? 0]?.place === undefined) continue;
    const rivals = [
      lefts.flatMap((index) => left[index] ?? []),
      rights.flatMap((index) => right[index] ?? []),
    ] as const;
    const [leftMarks, rightMarks] = tellApart(...rivals);
    for (const [turn, index] of lefts.entries()) keys[0][index] = `${key} ${leftMarks[turn]}`;
    for (const [turn, index] of rights.entries()) keys[1][index] = `${key} ${rightMarks[turn]}`;
  }
  return keys;
}

/** Marks for branches of one name, such as two `server` blocks: those that are most alike get the same. */
function tellApart(left: readonly Branch[], right: readonly Branch[]): [string[], string[]] {
  const marks: [string[], string[]] = [left.map(contentOf), right.map(contentOf)];
  const areBlocks = [...left, ...right].every(({ children }) => children.length > 0);
  if (!areBlocks || Math.max(left.length, right.length) > MOST_RIVALS) return marks;
  const rightTraits = right.map(traitsOf);
  const scored = left
    .map(traitsOf)
    .flatMap((traits, from) => rightTraits.map((others, to) => ({ from, to, score: overlap(traits, others) })));
  const [takenLeft, takenRight] = [new Set<number>(), new Set<number>()];
  for (const { from, to } of scored.sort((a, b) => b.score - a.score)) {
    if (takenLeft.has(from) || takenRight.has(to)) continue;
    takenLeft.add(from);
    takenRight.add(to);
    marks[0][from] = `pair ${from}`;
    marks[1][to] = `pair ${from}`;
  }
  return marks;
}

function contentOf({ line, children }: Branch): string {
  return `${textOf(line)}\n${textOf(children[0]?.line)}`;
}

function traitsOf(branch: Branch): Set<string> {
  const near = [branch, ...branch.children, ...branch.children.flatMap(({ children }) => children)];
  return new Set(near.flatMap((each) => [textOf(each.line), shapeOf(each)]));
}

function overlap(traits: ReadonlySet<string>, others: ReadonlySet<string>): number {
  const shared = [...traits].filter((trait) => others.has(trait)).length;
  return shared / (traits.size + others.size - shared);
}

/** Pairs `dev-web` with `prod-web`: a part of a name that the other copy has nowhere does not count. */
function byStem(allLeft: readonly Branch[], allRight: readonly Branch[]): Likeness {
  let vocabularies: [Set<string>, Set<string>] | undefined;
  const partsIn = ({ place }: Branch): string[] => (place?.label === undefined ? [] : partsOfName(place.label));
  const stemOf = (branch: Branch, known: ReadonlySet<string>): string | undefined => {
    const stem = partsIn(branch).filter((part) => known.has(part));
    return stem.length === 0 ? undefined : `${shapeOf(branch)} ${stem.join("-")}`;
  };
  return (left, right) => {
    vocabularies ??= [new Set(allLeft.flatMap(partsIn)), new Set(allRight.flatMap(partsIn))];
    const [inLeft, inRight] = vocabularies;
    return [left.map((branch) => stemOf(branch, inRight)), right.map((branch) => stemOf(branch, inLeft))];
  };
}

/** What is left pairs by its order. Two variables or two `location`s of different names are different things. */
function byShape(left: readonly Branch[], right: readonly Branch[]): [Keys, Keys] {
  const keyOf = (branch: Branch): string | undefined => {
    const { place, children } = branch;
    if (place === undefined && isComment(textOf(branch.line))) return "comment";
    const isNamed = place?.label !== undefined && place.kind !== "document" && children.length < LARGE_BLOCK;
    return isNamed ? undefined : shapeOf(branch);
  };
  return [left.map(keyOf), right.map(keyOf)];
}
