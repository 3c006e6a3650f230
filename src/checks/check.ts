// What a warning is: an object that hears the events that it needs, and reports through the evidence.
import type { ContextObserver } from "../context/observer.js";
import type { Piece } from "../template/pieces.js";
import type { TemplateObserver } from "../template/render.js";
import type { Evidence } from "./evidence/evidence.js";
import type { WatchedJob, WrittenValue } from "./watched.js";

/** Events come only while outputs are made. Those of tags, text and calls are frequent: test the value first. */
export interface Check extends Partial<ContextObserver>, Partial<Omit<TemplateObserver, "onTemplate">> {
  /** Whether `onPieces` must hear of this job, even if its format needs no pieces. */
  wantsPieces?(job: WatchedJob): boolean;
  /** A template is rendered, and its format has taken it. */
  onPieces?(pieces: readonly Piece[]): void;
  onValue?(written: WrittenValue): void;
  /** Every output is made. */
  finish?(): void;
}

/** Called once for each run, so a check keeps what it learns in its own closure. */
export type CheckMaker = (evidence: Evidence) => Check;
