// Offsets as the protocol counts them: lines from 0, and UTF-16 units in a line.
import { isAbsolute } from "node:path";
import type { Position, Range } from "vscode-languageserver/node";
import type { Source, Span } from "../diagnostics/source.js";

export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Place {
  readonly path: string;
  readonly range: Range;
}

export const TOP: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** Other sources are flags, or text that a call made. */
export function isInFile(span: Span | undefined): span is Span {
  return span !== undefined && isAbsolute(span.source.name);
}

/** A cursor just after the last character counts as on it. */
export function touches({ start, end }: Extent, offset: number): boolean {
  return start <= offset && offset <= end;
}

function positionIn(source: Source, wanted: number): Position {
  const offset = Math.min(wanted, source.text.length);
  const { line, lineStart } = source.positionOf(offset);
  return { line: line - 1, character: offset - lineStart };
}

export function rangeIn(source: Source, { start, end }: Extent): Range {
  return { start: positionIn(source, start), end: positionIn(source, end) };
}

/** Of the span's first line alone: a mark on all of a large map would hide the marks within it. */
export function placeOfSpan({ source, start, end }: Span): Place {
  const { lineEnd } = source.positionOf(start);
  return { path: source.name, range: rangeIn(source, { start, end: Math.max(start, Math.min(end, lineEnd)) }) };
}

export function distinctPlaces(places: readonly Place[]): Place[] {
  const keyOf = ({ path, range: { start } }: Place): string => `${start.line} ${start.character} ${path}`;
  return [...new Map(places.map((place) => [keyOf(place), place])).values()];
}

/** Follows offsets from one text to an edited one. Those between the first and the last change are lost. */
export function offsetsFrom(before: string, after: string): (offset: number) => number | undefined {
  if (before === after) return (offset) => offset;
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return (offset) => {
    if (offset >= before.length - tail) return offset + after.length - before.length;
    return offset <= head ? offset : undefined;
  };
}
