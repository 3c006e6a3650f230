// Makes the text of one output. Every command and library call that renders comes through here.

import { asSeenBy, reachedFrom } from "../context/blame.js";
import type { Resolver } from "../context/resolver.js";
import type { Scope } from "../context/scope.js";
import { asFailure, checkTextLength } from "../diagnostics/budget.js";
import { gather } from "../diagnostics/gather.js";
import { Failure, type Problem } from "../diagnostics/problem.js";
import { encodeValue, writePieces } from "../formats/formats.js";
import type { FormatName } from "../formats/names.js";
import type { Run } from "../run/run.js";
import { evaluateName } from "../template/evaluate.js";
import type { Piece } from "../template/pieces.js";
import { renderTemplate } from "../template/render.js";
import { PieceSink, type Range, type Sink, TextSink } from "../template/sinks.js";
import type { Content, TemplateContent, ValueContent } from "./content.js";

export interface Recipe {
  readonly content: Content;
  readonly format: FormatName;
  readonly validate: boolean;
  readonly keepPieces?: boolean | undefined;
}

export interface Output {
  readonly text: string;
  readonly secretRanges: readonly Range[];
  readonly pieces?: readonly Piece[];
}

export function produce(run: Run, recipe: Recipe, resolver: Resolver, scope: Scope): Output {
  const { content } = recipe;
  const output =
    content.kind === "value"
      ? encodePart(content, recipe, resolver, scope)
      : fill(run, content, recipe, resolver, scope);
  checkTextLength(Buffer.byteLength(output.text));
  return output;
}

function fill(run: Run, content: TemplateContent, recipe: Recipe, resolver: Resolver, scope: Scope): Output {
  const { allowMissing } = resolver.options;
  const { template, partials, delimiters } = content;
  const renderInto = (sink: Sink): Problem[] =>
    renderTemplate(template, scope, sink, resolver, {
      delimiters,
      partial: (name, from) => (allowMissing ? partials.find(name, from) : partials.require(name, from)),
      onSection: run.audit?.noteSection,
    });

  if (recipe.format === "text" && !recipe.keepPieces) {
    const sink = new TextSink(allowMissing);
    const problems = renderInto(sink);
    if (problems.length > 0) throw new Failure(problems);
    return { text: sink.builder.toString(), secretRanges: sink.secretRanges };
  }

  const sink = new PieceSink();
  const problems = renderInto(sink);
  if (problems.some(({ code, brokenPath }) => code === "limit" || brokenPath !== undefined)) {
    throw new Failure(problems);
  }
  try {
    const output = join(sink.pieces, recipe.format, recipe.validate && problems.length === 0, allowMissing);
    if (problems.length === 0) return recipe.keepPieces ? { ...output, pieces: sink.pieces } : output;
  } catch (caught) {
    for (const problem of asFailure(caught).problems) problems.push(problem);
  }
  throw new Failure(problems);
}

function join(pieces: readonly Piece[], format: FormatName, validate: boolean, allowMissing: boolean): Output {
  if (format !== "text") return writePieces(format, pieces, { validate, allowMissing });
  const sink = new TextSink(allowMissing);
  const write = (piece: Piece): void =>
    piece.kind === "value"
      ? sink.value(piece.value, piece.span, piece.secret)
      : sink.raw(piece.text, piece.span, piece.secret);
  gather(pieces.map((piece) => () => write(piece)));
  return { text: sink.builder.toString(), secretRanges: sink.secretRanges };
}

function encodePart({ name, span }: ValueContent, { format }: Recipe, resolver: Resolver, scope: Scope): Output {
  const trace = { secret: false, sources: undefined };
  resolver.trace = trace;
  try {
    const value = resolver.allowed(
      evaluateName(name.steps.length === 0 ? { kind: "item" } : name, scope, span, resolver),
    );
    resolver.settle(value);
    const text = encodeValue(format, value);
    // An encoder does not say which part of its text came from which value.
    return { text, secretRanges: trace.secret ? [[0, text.length]] : [] };
  } catch (caught) {
    throw asFailure(caught).map((problem) => reachedFrom(asSeenBy(trace, problem), span, "needed for this output"));
  }
}
