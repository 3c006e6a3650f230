// From a draft and its edits to the output, and from a place in the output back to the template.
import type { Problem } from "../diagnostics/problem.js";
import type { Source, Span } from "../diagnostics/source.js";
import { TextBuilder } from "../edn/text-builder.js";
import { Collection } from "../edn/values.js";
import type { Draft, Edit } from "./draft.js";

export type Range = [start: number, end: number];

export function applyEdits(draft: Draft, edits: readonly Edit[]): string {
  const out = new TextBuilder();
  let done = 0;
  for (const edit of edits) {
    out.add(draft.text.slice(done, edit.start));
    out.add(edit.text);
    done = edit.end;
  }
  out.add(draft.text.slice(done));
  return out.toString();
}

function growthOf(edit: Edit): number {
  return edit.text.length - (edit.end - edit.start);
}

/** The output that was written for secret pieces, in order. An edit that touches one is secret as a whole. */
export function secretRangesOf(draft: Draft, edits: readonly Edit[]): Range[] {
  let next = 0;
  let growth = 0;
  const outputOffset = (offset: number, side: "start" | "end"): number => {
    for (let edit = edits[next]; edit !== undefined && edit.start < offset; edit = edits[++next]) {
      if (edit.end > offset) return edit.start + growth + (side === "end" ? edit.text.length : 0);
      growth += growthOf(edit);
    }
    return offset + growth;
  };

  const ranges: Range[] = [];
  draft.pieces.forEach((piece, index) => {
    if (!piece.secret) return;
    const start = outputOffset(draft.starts[index] ?? 0, "start");
    const end = outputOffset(draft.starts[index + 1] ?? 0, "end");
    const last = ranges.at(-1);
    if (last !== undefined && start <= last[1]) last[1] = end;
    else ranges.push([start, end]);
  });
  return ranges;
}

/** Turns what a parser found in the output into a problem of the template's line that wrote it. */
export function blameTemplate(
  problem: Problem,
  formatName: string,
  output: Source,
  draft: Draft,
  edits: readonly Edit[],
): Problem {
  const inTemplate = (span: Span | undefined): Span | undefined => {
    if (span === undefined) return undefined;
    return templateSpan(draft, draftOffset(draft, edits, span.start));
  };
  const span = inTemplate(problem.span);
  if (problem.code === "limit") return { ...problem, span };
  const line = problem.span && output.positionOf(problem.span.start).line;
  const where = line === undefined ? "" : `this wrote line ${line} of the output; `;
  return {
    code: "invalid-output",
    message: `the output is not valid ${formatName.toUpperCase()}: ${problem.message}`,
    span,
    notes: problem.notes?.map((note) => ({ ...note, span: inTemplate(note.span) })),
    help: [
      ...(problem.help ?? []),
      ...(problem.span ? spliceHelp(draft, edits, problem.span) : []),
      `${where}--no-validate skips this check`,
    ],
    secret: draft.pieces.some((piece) => piece.secret),
  };
}

/** Moves a parser's warning from the output to the template's line that wrote it. */
export function warningInTemplate(problem: Problem, draft: Draft, edits: readonly Edit[]): Problem {
  const span = problem.span && templateSpan(draft, draftOffset(draft, edits, problem.span.start));
  return { ...problem, span, secret: draft.pieces.some((piece) => piece.secret) };
}

/** A common slip is a map alone on its line, meant to add its entries to those around it. */
function spliceHelp(draft: Draft, edits: readonly Edit[], { source, start }: Span): string[] {
  const { lineStart, lineEnd } = source.positionOf(start);
  const line = source.text.slice(lineStart, lineEnd);
  const offset = draftOffset(draft, edits, lineEnd - line.trimStart().length);
  if (!(draft.valueAt(offset) instanceof Collection)) return [];
  return ["{{…}} writes a collection as one value; to add its entries, loop, or use {{{(porter/yaml …)}}} or the like"];
}

function draftOffset(draft: Draft, edits: readonly Edit[], outputOffset: number): number {
  let offset = outputOffset;
  for (const edit of edits) {
    if (offset < edit.start) break;
    if (offset < edit.start + edit.text.length) return Math.min(draft.nextHole(edit.start), edit.end - 1);
    offset -= growthOf(edit);
  }
  // What is missing at the very end is blamed on the last thing that was written.
  return offset < draft.text.length ? offset : Math.max(draft.text.trimEnd().length - 1, 0);
}

function templateSpan(draft: Draft, offset: number): Span | undefined {
  const index = draft.indexAt(offset);
  const piece = draft.pieces[index];
  if (piece?.kind !== "literal") return piece?.span;
  const { source, start } = piece.span;
  if (!source.text.startsWith(piece.text, start)) return piece.span;
  return source.span(start + offset - (draft.starts[index] ?? 0));
}
