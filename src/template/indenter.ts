import type { PartialTag } from "./nodes.js";
import type { Literal } from "./pieces.js";
import type { Sink } from "./sinks.js";

const linesOfLiterals = new WeakMap<Literal, readonly Literal[]>();

/** Indents each line of a partial that stands alone on its line. The lines of an inserted value are left alone. */
export class Indenter {
  private indent: Literal | undefined;
  private atLineStart = false;
  private indents: Map<string, Literal> | undefined;

  /** Does `work`, the rendering of the partial that `tag` names. */
  within(tag: PartialTag, sink: Sink, work: () => void): void {
    const outer = this.indent;
    if (tag.indent === undefined) this.startLine(sink);
    const text = tag.indent === undefined ? "" : (outer?.text ?? "") + tag.indent;
    this.indents ??= new Map();
    if (text !== "" && !this.indents.has(text)) {
      this.indents.set(text, { kind: "literal", text, span: tag.span, secret: false });
    }
    this.indent = this.indents.get(text);
    this.atLineStart = this.indent !== undefined;
    try {
      work();
    } finally {
      this.indent = outer;
      this.atLineStart &&= outer !== undefined;
    }
  }

  /** Does `work`, which writes a value rather than the template's lines. */
  suspended(work: () => void): void {
    const outer = this.indent;
    this.indent = undefined;
    try {
      work();
    } finally {
      this.indent = outer;
    }
  }

  /** Call before writing anything that is not a literal. */
  startLine(sink: Sink): void {
    if (this.atLineStart && this.indent !== undefined) sink.literal(this.indent);
    this.atLineStart = false;
  }

  write(literal: Literal, sink: Sink): void {
    if (this.indent === undefined) {
      sink.literal(literal);
      return;
    }
    for (const line of linesOf(literal)) {
      this.startLine(sink);
      sink.literal(line);
      this.atLineStart = /[\r\n]$/.test(line.text);
    }
  }
}

function linesOf(literal: Literal): readonly Literal[] {
  let lines = linesOfLiterals.get(literal);
  if (lines === undefined) {
    const { source, start, end } = literal.span;
    const isInSource = source.text.slice(start, end) === literal.text;
    lines = [...literal.text.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)].map(({ 0: text, index }) => {
      const span = isInSource ? source.span(start + index, start + index + text.length) : literal.span;
      return { ...literal, text, span };
    });
    linesOfLiterals.set(literal, lines);
  }
  return lines;
}
