// Where the renderer's output goes: straight into text, or into pieces for a format to place.
import { sizeOfResult } from "../context/result-size.js";
import { checkTextLength, currentLimits, tooManyItems } from "../diagnostics/budget.js";
import { failure } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import { toText } from "../edn/print.js";
import { TextBuilder } from "../edn/text-builder.js";
import { Collection, type Value } from "../edn/values.js";
import { nilProblem } from "./nil-problem.js";
import type { Literal, Piece } from "./pieces.js";

export type Range = [start: number, end: number];

export interface Sink {
  literal(literal: Literal): void;
  value(value: Value, span: Span, secret: boolean): void;
  raw(text: string, span: Span, secret: boolean): void;
}

export class TextSink implements Sink {
  readonly builder = new TextBuilder();
  readonly secretRanges: Range[] = [];

  constructor(
    private readonly allowMissing: boolean,
    /** Is given all that this sink takes. */
    private readonly copy?: Sink,
  ) {}

  literal(literal: Literal): void {
    this.add(literal.text, literal.secret);
    this.copy?.literal(literal);
  }

  value(value: Value, span: Span, secret: boolean): void {
    if (value === null && !this.allowMissing) throw failure(nilProblem(span));
    this.add(toText(value), secret);
    this.copy?.value(value, span, secret);
  }

  raw(text: string, span: Span, secret: boolean): void {
    this.add(text, secret);
    this.copy?.raw(text, span, secret);
  }

  private add(text: string, secret: boolean): void {
    if (secret) this.secretRanges.push([this.builder.length, this.builder.length + text.length]);
    this.builder.add(text);
  }
}

/** A format works on all of an output at once: on each value, and the text before it. */
const PIECES_PER_ITEM = 2;

export class PieceSink implements Sink {
  readonly pieces: Piece[] = [];
  /** The least that the pieces will come to. */
  private length = 0;
  private piecesLeft = currentLimits().items * PIECES_PER_ITEM;

  literal(literal: Literal): void {
    this.add(literal, literal.text.length);
  }

  value(value: Value, span: Span, secret: boolean): void {
    if (value instanceof Collection) this.piecesLeft -= sizeOfResult(value, this.piecesLeft);
    this.add({ kind: "value", value, span, secret }, typeof value === "string" ? value.length : 0);
  }

  raw(text: string, span: Span, secret: boolean): void {
    this.add({ kind: "raw", text, span, secret }, text.length);
  }

  private add(piece: Piece, length: number): void {
    this.length += length;
    checkTextLength(this.length);
    if (--this.piecesLeft < 0) throw tooManyItems();
    this.pieces.push(piece);
  }
}
