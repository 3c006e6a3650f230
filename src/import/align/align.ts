// Lays the copies of a file side by side.
import { type ByEnv, envsWith, mapEach, present } from "../env-set.js";
import type { Branch, Line } from "../scan/lines.js";
import { commonName } from "../words.js";
import { pairBranches } from "./pairing.js";

/** The lines that are the same thing in each copy. */
export interface Row {
  readonly lines: ByEnv<Line>;
  /** Whether it starts a document or a long entry that not all have, which deserves a condition of its own. */
  readonly startsBlock: boolean;
}

interface Group {
  readonly first: Branch;
  readonly members: (Branch | undefined)[];
}

const LONG_ENTRY = 3;

export function alignCopies(trees: ByEnv<readonly Branch[]>): Row[] {
  const rows: Row[] = [];
  let startsBlock = false;
  const addRows = (lists: ByEnv<readonly Branch[]>): void => {
    const around = envsWith(lists);
    for (const { first, members } of groupsOf(lists)) {
      noteCommonLabel(present(members));
      const isLong = first.line === undefined || linesIn(first, LONG_ENTRY) >= LONG_ENTRY;
      startsBlock ||= isLong && envsWith(members) !== around;
      if (first.line !== undefined) {
        rows.push({ lines: mapEach(members, ({ line }) => line), startsBlock });
        startsBlock = false;
      }
      if (members.some((member) => member?.children.length)) addRows(mapEach(members, childrenIfAny));
    }
  };
  addRows(trees);
  return rows;
}

function childrenIfAny({ children }: Branch): readonly Branch[] | undefined {
  return children.length > 0 ? children : undefined;
}

/** It stops counting at about `enough`. */
function linesIn({ children }: Branch, enough: number): number {
  if (enough <= 1) return 1;
  return children.slice(0, enough).reduce((count, child) => count + linesIn(child, enough - count), 1);
}

/** Each copy in turn is paired with what the earlier ones gave. */
function groupsOf(lists: ByEnv<readonly Branch[]>): Group[] {
  let groups: Group[] = [];
  lists.forEach((branches, env) => {
    if (branches === undefined) return;
    const merged: Group[] = [];
    const firsts = groups.map(({ first }) => first);
    let [from, start] = [0, 0];
    for (const [to, end] of [...pairBranches(firsts, branches), [groups.length, branches.length] as const]) {
      for (const group of groups.slice(from, to)) merged.push(group);
      for (const first of branches.slice(start, end)) {
        merged.push({ first, members: lists.map((_, each) => (each === env ? first : undefined)) });
      }
      const paired = groups[to];
      if (paired !== undefined) {
        paired.members[env] = branches[end];
        merged.push(paired);
      }
      [from, start] = [to + 1, end + 1];
    }
    groups = merged;
  });
  return groups;
}

function noteCommonLabel(members: readonly Branch[]): void {
  if (members[0]?.place?.label === undefined) return;
  const label = commonName(members.map(({ place }) => place?.label ?? ""));
  for (const { place } of members) if (place !== undefined) place.commonLabel = label;
}
