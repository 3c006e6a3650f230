// The changes of one bracket or quote that are worth trying in a stretch of text.
import { COST } from "./costs.js";
import { CLOSERS, lineEndAt, lineStartAt, OPENERS, Tokens } from "./tokens.js";

export interface Edit {
  readonly at: number;
  readonly remove: string;
  readonly add: string;
}

export interface Candidate extends Edit {
  /** What it costs before its result is judged, which decides between edits that fit equally well. */
  readonly handicap: number;
}

/** For each of `OPENERS`, how many more there are than of its closer. */
export type Surplus = readonly number[];

const OPENER_HANDICAP = 0.25;
const MOST_SUSPECT_STRINGS = 2;
const BLANK_LINE = /(?<=^|\n)[ \t]*?(?=\r?\n| ;)/g;
const CLOSER_ON_OWN_LINE = /^[ \t]*[)\]}]/m;
const SPACE_TO_LINE_END = /[ \t]*(?=[\r\n])|[ \t](?=[ \t]*;)/y;

export function applyEdit(text: string, { at, remove, add }: Edit): string {
  return text.slice(0, at) + add + text.slice(at + remove.length);
}

function adding(add: string, at: number, handicap = 0): Candidate {
  return { at, remove: "", add, handicap };
}

export function bracketEdits(text: string, surplus: Surplus): Candidate[] {
  const withSurplus = (brackets: string, sign: number): string[] =>
    [...brackets].filter((_, index) => Math.sign(surplus[index] ?? 0) === sign);
  const lackedClosers = withSurplus(CLOSERS, 1);
  const lackedOpeners = withSurplus(OPENERS, -1).flatMap((opener) => (opener === "{" ? ["{", "#{"] : [opener]));
  const spare = [...withSurplus(OPENERS, 1), ...withSurplus(CLOSERS, -1)];
  const edits: Candidate[] = [];
  const addClosers = (at: number, handicap: number): void => {
    for (const closer of lackedClosers) edits.push(adding(closer, at, handicap));
  };
  const addOpeners = (at: number, handicap: number): void => {
    for (const opener of lackedOpeners) edits.push(adding(opener, at, handicap + opener.length * OPENER_HANDICAP));
  };

  for (const token = new Tokens(text); token.next(); ) {
    if (token.kind === "comment") continue;
    addClosers(token.end, text[token.end] === " " ? COST.slight / 2 : 0);
    if (lackedOpeners.length > 0) for (const at of placesForOpener(token)) addOpeners(at, 0);
    const at = token.end - 1;
    const remove = text.charAt(at);
    if ((token.kind !== "opener" && token.kind !== "closer") || !spare.includes(remove)) continue;
    const handicap = token.kind === "opener" ? COST.unusual + OPENER_HANDICAP : 0;
    for (const add of ["", ...(token.kind === "opener" ? lackedOpeners : lackedClosers)]) {
      edits.push({ at, remove, add, handicap });
    }
  }
  // A bracket that had a line to itself leaves that line's indentation behind.
  const hasOwnLines = CLOSER_ON_OWN_LINE.test(text);
  for (const { 0: space, index } of text.matchAll(BLANK_LINE)) {
    const isTrace = hasOwnLines && space !== "" && text[index + space.length] !== " ";
    const handicap = isTrace ? -COST.odd : COST.slight;
    addClosers(index + space.length, handicap);
    addOpeners(index + space.length, handicap);
  }
  return edits;
}

function placesForOpener(token: Tokens): number[] {
  const places = [token.start];
  if (token.char === "#") {
    // Without their openers, #{:a} and #tag{:a 1} run together into one token.
    places.push(token.start + 1);
    const colon = token.written.lastIndexOf(":");
    if (colon > 1) places.push(token.start + colon);
  }
  SPACE_TO_LINE_END.lastIndex = token.end;
  if (SPACE_TO_LINE_END.test(token.text)) places.push(SPACE_TO_LINE_END.lastIndex);
  return places;
}

/** Where the counts are even, a closer may still stand too early. */
export function closerRemovals(text: string): Candidate[] {
  const edits: Candidate[] = [];
  for (const token = new Tokens(text); token.next(); ) {
    if (token.kind === "closer") edits.push({ at: token.start, remove: token.char, add: "", handicap: 0 });
  }
  return edits;
}

/** A lost or stray quote leaves a string that runs past its line, or a comment that was part of a string. */
export function quoteEdits(text: string): Candidate[] {
  const lines = new Set<number>();
  const wordStarts: number[] = [];
  const edits: Candidate[] = [];
  let suspects = 0;
  let afterWord = false;
  for (const token = new Tokens(text); suspects < MOST_SUSPECT_STRINGS && token.next(); ) {
    const { kind } = token;
    const isWord = kind === "symbol" || kind === "literal";
    if (isWord && (token.startsLine || !afterWord)) wordStarts.push(token.start);
    afterWord = isWord;
    const isCutString = kind === "comment" && !token.startsLine && token.written.includes('"');
    if (!token.spansLines && kind !== "unclosed" && !isCutString) continue;
    const end = kind === "unclosed" ? text.length : token.end;
    for (let line = lineStartAt(text, token.start); line < end; line = lineEndAt(text, line) + 1) lines.add(line);
    // It may be the end of a string of several lines that has lost its start.
    for (const at of wordStarts.splice(0)) edits.push(adding('"', at));
    // The strings after these only follow from them.
    suspects += token.isInsideOut ? 1 : 0;
  }
  return [...[...lines].flatMap((line) => quoteEditsOnLine(text, line)), ...edits];
}

function quoteEditsOnLine(text: string, lineStart: number): Candidate[] {
  const edits: Candidate[] = [];
  const lineEnd = lineEndAt(text, lineStart);
  for (let at = lineStart; at <= lineEnd; at++) {
    const before = text.charAt(at - 1);
    const after = text.charAt(at);
    if (after === '"') edits.push({ at, remove: '"', add: "", handicap: COST.slight / 2 });
    const startsWord = /^[\s([{#]?$/.test(before) && /\S/.test(after);
    const endsWord = /\S/.test(before) && /^[\s,)\]}]?$/.test(after);
    if (startsWord || endsWord || at === lineEnd) edits.push(adding('"', at));
  }
  return edits;
}
