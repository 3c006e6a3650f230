// What the machine runs.
import type { CharTest, PlaceTest } from "./syntax.js";

export enum Op {
  /** One character that passes the test. */
  Char,
  /** From `min` to `max` such characters. */
  GreedyChars,
  LazyChars,
  PossessiveChars,
  Place,
  /** The text of the group whose start is in `register`. */
  Reference,
  /** Goes on, and tries `target` if that fails. */
  Fork,
  Jump,
  /** A group has three registers: its start, its end, and its start while it is still open. */
  OpenGroup,
  CloseGroup,
  /** A loop has two registers: its count, and where its latest round began. */
  StartLoop,
  /** Decides between another round, which follows, and leaving for `target`. */
  GreedyLoop,
  LazyLoop,
  StartRound,
  /** A mark has two registers: the height of the stack, and the position. */
  Mark,
  /** Forgets the choices made since the mark. */
  Commit,
  /** Also goes back to the mark's position. */
  CommitAndRewind,
  CommitAndFail,
  /** Goes back by `min` to `max` code units, the nearest first. */
  StepBack,
  AtMark,
  Match,
}

enum Answer {
  Unknown,
  No,
  Yes,
}

/** All instructions have one shape, which keeps the machine's loop fast. */
export class Instruction {
  register = 0;
  target = 0;
  min = 0;
  max = 0;
  place: PlaceTest | undefined = undefined;
  fold: ((codePoint: number) => number) | undefined = undefined;
  test: CharTest | undefined = undefined;
  private asciiAnswers: Uint8Array | undefined = undefined;

  constructor(readonly op: Op) {}

  /** The position after the character at `position` if it passes the test, or else -1. */
  advance(text: string, position: number): number {
    if (position >= text.length) return -1;
    const code = text.charCodeAt(position);
    if (code >= 0x80) {
      const codePoint = text.codePointAt(position) ?? code;
      if (!this.test?.(codePoint)) return -1;
      return position + (codePoint > 0xffff ? 2 : 1);
    }
    this.asciiAnswers ??= new Uint8Array(0x80);
    const answers = this.asciiAnswers;
    if (answers[code] === Answer.Unknown) answers[code] = this.test?.(code) ? Answer.Yes : Answer.No;
    return answers[code] === Answer.Yes ? position + 1 : -1;
  }
}

export const REGISTERS_PER_GROUP = 3;

export interface Program {
  readonly instructions: readonly Instruction[];
  readonly registerCount: number;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  /** Whether it can match only at the start of the text. */
  readonly anchored: boolean;
}
