// Puts the stretches that only some environments have into `{{#if}}`s, as few as will do.
import { type EnvSet, isSubset } from "../env-set.js";
import type { Choice, Part } from "../outline.js";
import type { Place } from "../scan/place.js";
import { isComment } from "./comments.js";

/** A line, or the end of one, as some environments have it. */
export interface Stretch {
  readonly envs: EnvSet;
  readonly parts: readonly Part[];
  readonly subject?: { readonly place: Place; readonly name: string } | undefined;
  readonly startsBlock?: boolean;
  /** Stretches with the same are each environment's way to say one thing. */
  readonly row: number;
}

export function withChoices(stretches: readonly Stretch[], scope: EnvSet): Part[] {
  const parts: Part[] = [];
  const add = (more: readonly Part[]): void => {
    for (const part of more) parts.push(part);
  };
  for (let index = 0, stretch = stretches[0]; stretch !== undefined; stretch = stretches[index]) {
    if (stretch.envs === scope) {
      add(stretch.parts);
      index++;
      continue;
    }
    const { envs, end } = extentOfChoice(stretches, index, scope);
    const taken = stretches.slice(index, end);
    const inside = taken.filter((each) => isSubset(each.envs, envs));
    // No environment has both kinds, so their order is free.
    const outside = taken.filter((each) => !isSubset(each.envs, envs));
    const others = scope & ~envs;
    const hasElse = unionOf(outside) === others && areAlternatives(inside, outside);
    if (!hasElse) add([choiceOf(inside, [], scope), ...withChoices(outside, scope)]);
    else if (outside[0]?.envs === others && comesFirst(outside, inside)) add([choiceOf(outside, inside, scope)]);
    else add([choiceOf(inside, outside, scope)]);
    index = end;
  }
  return parts;
}

/** Two things that only happen to stand side by side each get a flag of their own. */
function areAlternatives(one: readonly Stretch[], other: readonly Stretch[]): boolean {
  const nameOf = (stretches: readonly Stretch[]): string | undefined =>
    stretches.find(({ subject }) => subject)?.subject?.name;
  return one[0]?.row === other[0]?.row || nameOf(one) === nameOf(other);
}

function unionOf(stretches: readonly Stretch[]): EnvSet {
  return stretches.reduce((union, { envs }) => union | envs, 0n);
}

/** How far the choice that starts at `start` goes, and who takes it. It ends at a stretch that both sides have. */
function extentOfChoice(stretches: readonly Stretch[], start: number, scope: EnvSet): { envs: EnvSet; end: number } {
  const envs = stretches[start]?.envs ?? 0n;
  let hasSubject = false;
  let end = start;
  for (let next = stretches[end]; next !== undefined && next.envs !== scope; next = stretches[++end]) {
    const isInside = isSubset(next.envs, envs);
    if (!isInside && (next.envs & envs) !== 0n) break;
    if (next.startsBlock && next.envs === envs && hasSubject) {
      // The comments before a block are its own.
      while (stretches[end - 1]?.subject === undefined && isCommentOrBlank(stretches[end - 1])) end--;
      break;
    }
    hasSubject ||= isInside && next.subject !== undefined;
  }
  return { envs, end };
}

function isCommentOrBlank(stretch: Stretch | undefined): boolean {
  const [text] = stretch?.parts ?? [];
  return typeof text === "string" && (isComment(text) || text.trim() === "");
}

/** The branch that has more to it is the one to name. Of two that are as long, it is the one that fewer take. */
function comesFirst(branch: readonly Stretch[], other: readonly Stretch[]): boolean {
  if (branch.length !== other.length) return branch.length > other.length;
  const sizeOf = (stretches: readonly Stretch[]): number => unionOf(stretches).toString(2).replaceAll("0", "").length;
  return sizeOf(branch) < sizeOf(other);
}

function choiceOf(first: readonly Stretch[], otherwise: readonly Stretch[], scope: EnvSet): Choice {
  const envs = unionOf(first);
  const inBoth = new Set(otherwise.map(({ subject }) => subject?.name));
  const named = first.find((each) => each.envs === envs && each.subject && !inBoth.has(each.subject.name));
  return {
    kind: "choice",
    scope,
    envs,
    first: withChoices(first, envs),
    otherwise: withChoices(otherwise, scope & ~envs),
    subject: named?.subject,
    flag: undefined,
  };
}
