// Finds the edit that leaves a text fitting its indentation best, by trying those that could help.
import { allowCancelling, CHARS_PER_STEP } from "../../diagnostics/budget.js";
import { COST } from "./costs.js";
import { applyEdit, bracketEdits, type Candidate, closerRemovals, type Edit, quoteEdits } from "./edits.js";
import { Misfit, type Style } from "./misfit.js";
import { CLOSERS, OPENERS, Tokens } from "./tokens.js";

/** Edits are tried in a window of this many characters on each side of a suspect place, so time stays linear. */
const REACH = 2000;
/** A text up to this long is one window. */
const SHORT_TEXT = 8000;
/** How many characters may be scanned to try edits in one window, and to compare the windows' winners. */
const SCAN_BUDGET = 12_000_000;
const MOST_WINDOWS = 16;
/** Costs that differ by less than this give no reason to rule an edit out. */
const CLOSE_CALL = 0.3;

export interface Choice {
  readonly edit: Edit;
  /** An edit with another result that fits about as well. */
  readonly rival: Edit | undefined;
}

interface Window {
  readonly start: number;
  readonly end: number;
}

interface Survey {
  readonly cost: number;
  readonly surplus: number[];
  /** Where lines start, outside strings. */
  readonly lineStarts: number[];
  /** The tokens that fit badly, in order. */
  readonly suspects: { readonly at: number; readonly cost: number }[];
}

type EditsIn = (part: string) => Candidate[];

interface Scored {
  readonly edit: Edit;
  readonly cost: number;
}

function survey(text: string, style: Style): Survey {
  const misfit = new Misfit(style);
  const found: Omit<Survey, "cost"> = { surplus: [0, 0, 0], lineStarts: [0], suspects: [] };
  for (const token = new Tokens(text); token.next(); ) {
    const before = misfit.cost;
    misfit.take(token);
    const cost = misfit.cost - before;
    if (cost >= COST.unlikeSiblings - COST.slight) found.suspects.push({ at: token.start, cost });
    if (token.startsLine) found.lineStarts.push(token.lineStart);
    if (token.kind !== "opener" && token.kind !== "closer") continue;
    const index = (token.kind === "opener" ? OPENERS : CLOSERS).indexOf(text.charAt(token.end - 1));
    found.surplus[index] = (found.surplus[index] ?? 0) + (token.kind === "opener" ? 1 : -1);
  }
  return { ...found, cost: misfit.finalCost };
}

/** The first suspects come first, as one mistake makes others after it. The reader's own place is always among them. */
function windowsOf(text: string, { suspects, lineStarts }: Survey, failedAt: number): Window[] {
  if (text.length <= SHORT_TEXT) return [{ start: 0, end: text.length }];
  const most = Math.max(1, Math.min(MOST_WINDOWS, Math.floor(SCAN_BUDGET / 4 / text.length)));
  const centres: number[] = [];
  const consider = (at: number): void => {
    if (centres.every((centre) => Math.abs(at - centre) > REACH / 2)) centres.push(at);
  };
  for (const { at } of suspects) if (centres.length < most) consider(at);
  for (const { at, cost } of suspects) if (centres.length < most * 2 && cost >= COST.invalid) consider(at);
  consider(failedAt);
  consider(text.length);
  return centres.map((centre) => {
    const lineBreak = text.indexOf("\n", centre + REACH);
    const start = lineStarts.findLast((lineStart) => lineStart <= centre - REACH) ?? 0;
    return { start, end: lineBreak < 0 ? text.length : lineBreak + 1 };
  });
}

/** The edits that fit best, the best first. Of equals the last wins, as a line's closers gather at its end. */
function rank(part: string, candidates: Candidate[], costOf: (edited: string, limit: number) => number): Scored[] {
  const scored: Scored[] = [];
  let limit = costOf(part, Infinity) + COST.unbalanced;
  for (const edit of candidates) {
    allowCancelling(part.length / CHARS_PER_STEP);
    const cost = costOf(applyEdit(part, edit), limit - edit.handicap) + edit.handicap;
    if (cost > limit) continue;
    scored.push({ edit, cost: Math.round(cost * 1000) / 1000 });
    limit = Math.min(limit, cost + CLOSE_CALL);
  }
  return scored.filter(({ cost }) => cost <= limit).sort((a, b) => a.cost - b.cost || b.edit.at - a.edit.at);
}

/** `before` has read the text up to the window. */
function bestIn(text: string, { start, end }: Window, before: Misfit, bracketEditsIn: EditsIn): Choice | undefined {
  const part = text.slice(start, end);
  if (part.length > SHORT_TEXT * 4) return undefined;
  const costOf = (edited: string, limit: number): number => {
    const misfit = before.fork().read(edited, limit);
    return end === text.length ? misfit.finalCost : misfit.cost;
  };
  const candidates = [...quoteEdits(part), ...bracketEditsIn(part)].slice(0, SCAN_BUDGET / part.length);
  const [best, ...others] = rank(part, candidates, costOf);
  if (best === undefined || (end < text.length && best.cost >= costOf(part, Infinity))) return undefined;
  const result = (edit: Edit): string => applyEdit(part, edit).replace(/\s/g, "");
  const rival = others.find(({ edit }) => result(edit) !== result(best.edit));
  const inText = (edit: Edit): Edit => ({ at: edit.at + start, remove: edit.remove, add: edit.add });
  return { edit: inText(best.edit), rival: rival && inText(rival.edit) };
}

/** The one edit that helps most, if any does. The reader gave up at `failedAt`, over brackets if `isUnbalanced`. */
export function bestEdit(text: string, style: Style, failedAt: number, isUnbalanced: boolean): Choice | undefined {
  const found = survey(text, style);
  const before = new Misfit(style);
  const mayMove = isUnbalanced && found.surplus.every((count) => count === 0);
  const bracketEditsIn: EditsIn = mayMove ? closerRemovals : (part) => bracketEdits(part, found.surplus);
  let readUpTo = 0;
  let best: Choice | undefined;
  // Moving a closer takes two edits, and the first of them unbalances the text.
  let lowest = found.cost + (mayMove ? COST.unbalanced - COST.unlikeSiblings : 0);
  for (const window of windowsOf(text, found, failedAt).sort((a, b) => a.start - b.start)) {
    before.read(text.slice(readUpTo, window.start));
    readUpTo = window.start;
    const choice = bestIn(text, window, before, bracketEditsIn);
    if (choice === undefined) continue;
    const rest = applyEdit(text, choice.edit).slice(window.start);
    const cost = before.cost + before.fork().read(rest, lowest - before.cost).finalCost;
    if (cost >= lowest) continue;
    best = choice;
    lowest = cost;
  }
  return best;
}
