// An open collection, and what its layout and its children so far lead one to expect of the next token.
import { COST } from "./costs.js";
import type { TokenKind, Tokens } from "./tokens.js";

type Shape = "map" | "set" | "vector" | "list" | "file";

export interface Frame {
  readonly shape: Shape;
  readonly closer: string;
  /** The opener's line and column, and the indentation of that line. */
  readonly line: number;
  readonly column: number;
  readonly indent: number;
  /** How many forms it holds so far. */
  count: number;
  /** The prefixes that still wait for their form. */
  waiting: TokenKind[];
  /** Whether the opener ends its line, as in JSON. */
  hangs: boolean;
  /** The column in which the next line should start, or -1. */
  childColumn: number;
  /** Whether a child, or in a map a key, has started a line. */
  hasLines: boolean;
  /** What lines that stood too far left to be inside it have cost. Only the worst counts. */
  outdentCost: number;
  /** What the last child, or in a map the last key, was: a kind of token or an opener. */
  lastSort: string;
  keys: Set<string> | undefined;
}

export function newFrame(shape: Shape, closer: string, line: number, column: number, indent: number): Frame {
  return {
    shape,
    closer,
    line,
    column,
    indent,
    count: 0,
    waiting: [],
    hangs: false,
    childColumn: -1,
    hasLines: false,
    outdentCost: 0,
    lastSort: "",
    keys: undefined,
  };
}

export function openedBy(token: Tokens, line: number): Frame {
  const opener = token.written;
  const column = token.column + opener.length - 1;
  if (opener === "[") return newFrame("vector", "]", line, column, token.indent);
  if (opener.endsWith("(")) return newFrame("list", ")", line, column, token.indent);
  return newFrame(opener === "{" ? "map" : "set", "}", line, column, token.indent);
}

/** The cost of a line that starts in this column while the collection is still open. */
export function outdentCost(frame: Frame, column: number): number {
  if (column <= frame.indent) return COST.outdented;
  const isAligned = !frame.hangs && frame.childColumn >= 0;
  return isAligned && column <= frame.column ? COST.odd : 0;
}

function awaitsValue(frame: Frame): boolean {
  return frame.shape === "map" && frame.count % 2 === 1;
}

/** Takes in the column of a child's first token, and gives its cost. */
export function placeChild(frame: Frame, token: Tokens): number {
  const { column } = token;
  if (frame.childColumn < 0) {
    frame.childColumn = column;
    frame.hangs = frame.hasLines = token.startsLine;
    return token.startsLine || token.touches ? 0 : COST.unusual;
  }
  if (awaitsValue(frame)) return token.startsLine ? valueLineCost(frame, token) : 0;
  if (!token.startsLine) {
    if (frame.shape === "list" && frame.count === 1 && !frame.hasLines) frame.childColumn = column;
    return frame.hasLines && frame.shape !== "list" ? COST.slight : 0;
  }
  const cost = column === frame.childColumn ? 0 : newColumnCost(frame, column);
  frame.childColumn = column;
  frame.hasLines = true;
  return cost;
}

function valueLineCost(frame: Frame, token: Tokens): number {
  if (token.column < frame.childColumn && frame.hasLines) return COST.unlikeSiblings;
  return token.kind === "keyword" ? COST.unaligned : 0;
}

function newColumnCost(frame: Frame, column: number): number {
  const inset = column - frame.column;
  if (frame.shape === "list" && (inset === 1 || inset === 2)) return frame.hasLines ? COST.odd : 0;
  return frame.hasLines ? COST.unlikeSiblings : COST.unaligned;
}

/** Takes in what sort of form a child is, and gives its cost. */
export function sortChild(frame: Frame, token: Tokens): number {
  const { kind } = token;
  if (kind === "discard" || kind === "metadata") return 0;
  if (frame.shape === "list") return frame.count === 0 ? headCost(kind) : proseCost(token);
  if (awaitsValue(frame)) return (kind === "symbol" ? COST.unusual : 0) + (kind === "keyword" ? COST.slight : 0);
  const sort = sortOf(token);
  const { lastSort } = frame;
  frame.lastSort = sort;
  const repeated = frame.shape === "map" && kind === "keyword" ? repeatedKeyCost(frame, token.written) : 0;
  // A run of one sort pays once, or a long map with symbols for keys would do better as a list.
  if (sort === lastSort) return repeated;
  if (frame.shape !== "map") return (sort === "symbol" ? COST.unusual : 0) + (lastSort === "" ? 0 : COST.unusual);
  return repeated + (lastSort === "" ? 0 : COST.odd) + keyCost(kind);
}

/** Calls and names stand side by side in code, so they are one sort. */
function sortOf(token: Tokens): string {
  if (token.kind !== "opener") return token.kind;
  return token.char === "(" ? "symbol" : token.char;
}

function headCost(kind: TokenKind): number {
  if (kind === "symbol") return 0;
  return kind === "keyword" ? COST.unusual : COST.odd;
}

/** Words in a call may be a docstring that has lost a quote, or a call that has lost its opener. */
function proseCost(token: Tokens): number {
  if (token.kind !== "symbol") return 0;
  const endsSentence = token.text[token.end - 1] === ".";
  const leadsLine = token.startsLine && /^ \p{L}/u.test(token.text.slice(token.end, token.end + 2));
  return endsSentence || leadsLine ? COST.unaligned : 0;
}

function keyCost(kind: TokenKind): number {
  if (kind === "keyword") return 0;
  return kind === "opener" || kind === "literal" ? COST.odd : COST.unusual;
}

function repeatedKeyCost(frame: Frame, key: string): number {
  frame.keys ??= new Set();
  if (frame.keys.has(key)) return COST.invalid;
  frame.keys.add(key);
  return 0;
}

/** The cost of ending the collection with this closer. */
export function closingCost(frame: Frame, token: Tokens): number {
  const isIncomplete = awaitsValue(frame) || frame.waiting.length > 0;
  const cost = (isIncomplete ? COST.invalid : 0) + (frame.count === 0 ? COST.unusual : 0);
  if (!token.startsLine) return cost + (frame.hangs ? COST.unusual : 0) + (token.touches ? 0 : COST.unusual);
  const { column } = token;
  if (column === frame.indent || column === frame.column) return cost + (frame.hangs ? 0 : COST.unusual);
  return cost + (column === frame.childColumn ? COST.odd : COST.unlikeSiblings);
}

/** Counts a form that has just ended, unless a prefix takes it. */
export function endForm(frame: Frame): void {
  for (let prefix = frame.waiting.pop(); prefix !== undefined; prefix = frame.waiting.pop()) {
    if (prefix === "metadata") frame.waiting.push("prefix");
    if (prefix !== "prefix") return;
  }
  frame.count++;
}
