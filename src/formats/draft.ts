import { checkTextLength } from "../diagnostics/budget.js";
import { Failure, failure, type Problem } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import { plainText } from "../edn/print.js";
import { TextBuilder } from "../edn/text-builder.js";
import type { Value } from "../edn/values.js";
import { nilProblem } from "../template/nil-problem.js";
import type { Piece } from "../template/pieces.js";
import { FormatMemory } from "./memory.js";

/** Stands for a value in a draft's text. No format allows this character, so it means nothing else. */
export const HOLE = "\0";

/** Replaces the draft's text from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Turns the text of the hole at `offset` into what is written. It may throw `unsafePlace`. */
export type Escape = (text: string, offset: number) => string;

/** A value that its place cannot hold. The draft adds the tag. */
export function unsafePlace(message: string, ...help: string[]): Failure {
  return failure({ code: "unsafe-place", message, help });
}

/**
 * An output before its values are written: the template's text with a hole for each. A format scans that text, which
 * no value can influence, and answers with edits.
 */
export class Draft {
  readonly text: string;
  /** Where each piece starts in `text`, and at last where `text` ends. */
  readonly starts: Int32Array;
  private readonly edits: Edit[] = [];
  /** By tag and message, since a loop meets the same problem in every turn. */
  private readonly problems = new Map<string, Problem>();
  private readonly substitutes = new Map<number, Value>();
  private refusals = 0;
  private writtenLength = 0;
  private lastSearch = { from: 0, found: -1 };
  private lastIndex = 0;

  constructor(
    readonly pieces: readonly Piece[],
    private readonly allowMissing: boolean,
    private readonly onWarning?: (problem: Problem) => void,
    readonly memory = new FormatMemory(),
  ) {
    const text = new TextBuilder();
    this.starts = new Int32Array(pieces.length + 1);
    pieces.forEach((piece, index) => {
      if (piece.kind !== "value" && piece.text.includes(HOLE)) throw nulFailure(piece.span);
      text.add(piece.kind === "value" ? HOLE : piece.text);
      this.starts[index + 1] = text.length;
    });
    this.text = text.toString();
  }

  /** The position in `pieces` of the one that holds `offset`. */
  indexAt(offset: number): number {
    // Holes are mostly asked for in order, with one text between them.
    const next = this.lastIndex + 2;
    const isNext = this.starts[next] === offset && (this.starts[next + 1] ?? 0) > offset;
    this.lastIndex = isNext ? next : this.searchIndex(offset);
    return this.lastIndex;
  }

  private searchIndex(offset: number): number {
    let low = 0;
    let high = this.pieces.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The first hole at or after `from`, or infinity. */
  nextHole(from: number): number {
    const search = this.lastSearch;
    if (from < search.from || from > search.found) {
      const found = this.text.indexOf(HOLE, from);
      search.from = from;
      search.found = found < 0 ? Number.POSITIVE_INFINITY : found;
    }
    return search.found;
  }

  hasHole(start: number, end: number): boolean {
    return this.nextHole(start) < end;
  }

  holesIn(start: number, end: number): number[] {
    const holes: number[] = [];
    for (let hole = this.nextHole(start); hole < end; hole = this.nextHole(hole + 1)) holes.push(hole);
    return holes;
  }

  /** From now on the hole holds what `change` makes of its value. It may throw `unsafePlace`. */
  substitute(hole: number, change: (value: Value) => Value): void {
    const changed = this.attempt(hole, () => change(this.valueAt(hole)));
    this.substitutes.set(hole, changed);
  }

  valueAt(hole: number): Value {
    const substitute = this.substitutes.get(hole);
    if (substitute !== undefined) return substitute;
    const piece = this.pieces[this.indexAt(hole)];
    return piece?.kind === "value" ? piece.value : null;
  }

  /** The value for a place that has no way to say nil. */
  presentValueAt(hole: number): Value {
    const value = this.valueAt(hole);
    if (value === null && !this.allowMissing) this.report(hole, nilProblem);
    return value ?? "";
  }

  textAt(hole: number): string {
    return this.attempt(hole, () => plainText(this.presentValueAt(hole)));
  }

  /**
   * The text from `start` up to `end` with its values in it. `shape` is that text after a change of the caller's,
   * such as folding its lines, that kept its holes.
   */
  joined(start: number, end: number, escapeText?: Escape, shape = this.text.slice(start, end)): string {
    let hole = start - 1;
    let length = shape.length;
    return shape.replaceAll(HOLE, () => {
      hole = this.nextHole(hole + 1);
      const text = this.escapedAt(hole, escapeText);
      length += text.length;
      checkTextLength(length);
      return text;
    });
  }

  /** Writes the text of each value from `start` up to `end`, and leaves the rest as it is. */
  fill(start: number, end: number, escapeText?: Escape): void {
    for (let hole = this.nextHole(start); hole < end; hole = this.nextHole(hole + 1)) {
      this.replace(hole, hole + 1, this.escapedAt(hole, escapeText));
    }
  }

  /** Replaces a stretch that has holes. If `write` refuses, the first value that looks `suspect` is to blame. */
  rewrite(start: number, end: number, write: () => string, suspect = /\W/): void {
    const refusalsBefore = this.refusals;
    try {
      this.replace(start, end, write());
    } catch (caught) {
      this.edits.push({ start, end, text: "" });
      const problems = refusalIn(caught);
      // A value that was refused on its own is the cause of this too.
      if (this.refusals > refusalsBefore) return;
      const holes = this.holesIn(start, end);
      const culprit = holes.length > 1 ? holes.find((hole) => suspect.test(this.textAt(hole))) : undefined;
      const secret = this.pieces.slice(this.indexAt(start), this.indexAt(end - 1) + 1).some((piece) => piece.secret);
      for (const problem of problems) this.report(culprit ?? holes[0] ?? start, () => ({ ...problem, secret }));
    }
  }

  /** Edits may come in any order, but must not overlap. */
  replace(start: number, end: number, text: string): void {
    this.writtenLength += text.length;
    checkTextLength(this.writtenLength);
    this.edits.push({ start, end, text });
  }

  /** Warns of the tag at `hole`, whose value is written all the same. */
  warn(hole: number, problem: Problem): void {
    const piece = this.pieces[this.indexAt(hole)];
    this.onWarning?.({ ...problem, span: piece?.span, secret: piece?.secret === true || problem.secret });
  }

  /** Refuses every tag from `start` up to `end`. */
  refuse(start: number, end: number, refusal: Failure): void {
    this.fill(start, end, () => {
      throw refusal;
    });
  }

  /** The edits in order. Throws if any tag was refused. */
  finish(): readonly Edit[] {
    const edits = this.edits.sort((a, b) => a.start - b.start);
    let done = 0;
    for (const edit of edits) {
      this.refuseUnwritten(done, edit.start);
      done = edit.end;
    }
    this.refuseUnwritten(done, this.text.length);
    if (this.problems.size > 0) throw new Failure([...this.problems.values()]);
    return edits;
  }

  private refuseUnwritten(start: number, end: number): void {
    for (let hole = this.nextHole(start); hole < end; hole = this.nextHole(hole + 1)) {
      this.report(hole, () => ({
        code: "unsafe-place",
        message: "no value can stand here in this format",
        help: ["look for a mistake in the text before the tag, or write {{{…}}} to put in text as it is"],
      }));
    }
  }

  private escapedAt(hole: number, escapeText: Escape | undefined): string {
    const text = this.textAt(hole);
    return escapeText ? this.attempt(hole, () => escapeText(text, hole)) : text;
  }

  /** Notes a refusal and carries on, so that one run reports every tag. */
  private attempt<T>(hole: number, write: () => T): T | "" {
    try {
      return write();
    } catch (caught) {
      for (const problem of refusalIn(caught)) this.report(hole, () => problem);
      return "";
    }
  }

  private report(hole: number, problemAt: (tag: Span) => Problem): void {
    const piece = this.pieces[this.indexAt(hole)];
    if (piece === undefined) return;
    this.refusals++;
    const problem = problemAt(piece.span);
    const key = `${piece.span.source.name}:${piece.span.start}:${problem.message}`;
    const secret = piece.secret || problem.secret === true;
    if (secret || !this.problems.has(key)) this.problems.set(key, { ...problem, span: piece.span, secret });
  }
}

/** The problems of a value that could not be written. Anything else, a limit too, ends the work and is thrown on. */
function refusalIn(caught: unknown): Problem[] {
  if (!(caught instanceof Failure) || caught.problems.some(({ code }) => code === "limit")) throw caught;
  return caught.problems.map((problem) =>
    problem.code === "cannot-encode" ? { ...problem, code: "unsafe-place" } : problem,
  );
}

function nulFailure(span: Span): Failure {
  return failure({
    code: "invalid-output",
    message: "this text holds a NUL character, which only the text format can write",
    span,
    help: ["remove it, or use --format text"],
  });
}
