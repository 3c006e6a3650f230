// A copy as a tree of lines, each cut into its values and the text between them.
import { lineEnd, matchEnd } from "../../formats/characters.js";
import type { Findings, Spot } from "./findings.js";
import type { Place } from "./place.js";

export const BYTE_ORDER_MARK = "\ufeff";

/** One line, or several where a value goes on. */
export interface Line {
  /** The text that the offsets count in. */
  readonly source: string;
  readonly start: number;
  /** Before its line break. */
  readonly end: number;
  readonly lineBreak: string;
  readonly spots: readonly Spot[];
  /** The first place that starts on it. */
  readonly place: Place | undefined;
}

/** A line and those that belong to it, or a document, which has no line of its own. */
export interface Branch {
  readonly line: Line | undefined;
  readonly place: Place | undefined;
  readonly children: Branch[];
}

const LINE_BREAK = /\r\n?|\n/y;
const INDENT = /[ \t]*/y;
const COMMENT_OR_BLANK = /[#;\r\n]|\/\/|<!--|$/y;
const ITEM_OR_CLOSER = /-(?:\s|$)|[}\])]|<\//y;
const DEEPEST = 100;

/** The documents of a copy. `spots` are in order, and do not overlap. */
export function treeOf(found: Findings, spots: readonly Spot[], hasMark: boolean): Branch[] {
  const lines = linesOf(found, spots);
  const depths = depthsOf(lines);
  let document: Branch = { line: undefined, place: found.root, children: [] };
  const documents = [document];
  let nextDocument = 0;
  let open: { depth: number; branch: Branch }[] = [];
  lines.forEach((line, index) => {
    for (let next = found.documents[nextDocument]; next && next.offset <= line.start; ) {
      if (document.children.length === 0) documents.pop();
      document = { line: undefined, place: next.place, children: [] };
      documents.push(document);
      open = [];
      next = found.documents[++nextDocument];
    }
    const depth = depths[index] ?? 0;
    while ((open.at(-1)?.depth ?? -1) >= depth) open.pop();
    const branch = { line, place: line.place, children: [] };
    (open.at(-1)?.branch ?? document).children.push(branch);
    if (open.length < DEEPEST) open.push({ depth, branch });
  });
  if (!hasMark) return documents;
  const mark = { source: BYTE_ORDER_MARK, start: 0, end: 1, lineBreak: "", spots: [], place: undefined };
  return [{ line: mark, place: undefined, children: [] }, ...documents];
}

function linesOf({ text, openings }: Findings, allSpots: readonly Spot[]): Line[] {
  const inOrder = openings.toSorted((a, b) => a.offset - b.offset);
  const lines: Line[] = [];
  let nextSpot = 0;
  let nextOpening = 0;
  for (let start = 0; start < text.length; ) {
    let end = lineEnd(text, start);
    const spots: Spot[] = [];
    for (let spot = allSpots[nextSpot]; spot !== undefined && spot.start <= end; spot = allSpots[++nextSpot]) {
      spots.push(spot);
      if (spot.end > end) end = lineEnd(text, spot.end);
    }
    while ((inOrder[nextOpening]?.offset ?? start) < start) nextOpening++;
    const opening = inOrder[nextOpening];
    const place = opening !== undefined && opening.offset < end ? opening.place : undefined;
    const next = matchEnd(LINE_BREAK, text, end);
    lines.push({ source: text, start, end, lineBreak: text.slice(end, next), spots, place });
    start = next;
  }
  return lines;
}

/** Indentation gives the tree in every format. A comment or a blank line belongs beside the line after it. */
function depthsOf(lines: readonly Line[]): number[] {
  let below = 1;
  const depths = lines.toReversed().map(({ source, start, place }) => {
    const contentStart = matchEnd(INDENT, source, start);
    if (matchesAt(COMMENT_OR_BLANK, source, contentStart)) return below;
    below = contentStart - start + 1;
    if (place?.kind === "section") below -= 0.5;
    else if (matchesAt(ITEM_OR_CLOSER, source, contentStart)) below += 0.5;
    return below;
  });
  return depths.reverse();
}

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** The text before, between and after `spots`, from `start` up to `end`. */
export function textsAround(source: string, start: number, end: number, spots: readonly Spot[]): string[] {
  const texts = spots.map((spot, index) => source.slice(spots[index - 1]?.end ?? start, spot.start));
  texts.push(source.slice(spots.at(-1)?.end ?? start, end));
  return texts;
}
