// An output that is a template: rendered, escaped and validated.
import type { Checks } from "../checks/checks.js";
import { asFailure } from "../diagnostics/budget.js";
import { gather } from "../diagnostics/gather.js";
import { Failure, type Problem } from "../diagnostics/problem.js";
import { type WriteOptions, writePieces } from "../formats/formats.js";
import type { FormatName } from "../formats/names.js";
import type { Run } from "../run/run.js";
import type { Piece } from "../template/pieces.js";
import { renderTemplate } from "../template/render.js";
import { PieceSink, type Sink, TextSink } from "../template/sinks.js";
import type { TemplateContent } from "./content.js";
import type { Context, Job, Rendered } from "./job.js";

export function fillTemplate(
  run: Run,
  content: TemplateContent,
  job: Job,
  context: Context,
  checks: Checks | undefined,
): Rendered {
  const { allowMissing } = context.resolver.options;
  if (job.format === "text" && !job.exec) {
    const pieces = checks?.wantsPieces(job) ? new PieceSink() : undefined;
    const sink = new TextSink(allowMissing, pieces);
    const problems = renderInto(sink, content, job, context, checks);
    if (problems.length > 0) throw new Failure(problems);
    if (pieces !== undefined) checks?.onPieces(pieces.pieces);
    return { text: sink.builder.toString(), secretRanges: sink.secretRanges };
  }

  const sink = new PieceSink();
  const problems = renderInto(sink, content, job, context, checks);
  if (problems.some(({ code, brokenPath }) => code === "limit" || brokenPath !== undefined)) {
    throw new Failure(problems);
  }
  // Even if some tags failed, the format is asked about the others, so that one run reports every problem.
  const isComplete = problems.length === 0;
  const warn = (problem: Problem): void => run.report.warn(problem, context.env);
  try {
    const options = { validate: job.validate && isComplete, allowMissing, warn, memory: run.memory };
    const rendered = join(sink.pieces, job.format, options);
    if (isComplete) checks?.onPieces(sink.pieces);
    if (isComplete) return job.exec ? { ...rendered, pieces: sink.pieces } : rendered;
  } catch (caught) {
    for (const problem of asFailure(caught).problems) problems.push(problem);
  }
  throw new Failure(problems);
}

function renderInto(
  sink: Sink,
  content: TemplateContent,
  { scope }: Job,
  context: Context,
  checks: Checks | undefined,
): Problem[] {
  const { template, partials, delimiters } = content;
  const { resolver, rendering: outer } = context;
  context.rendering = content;
  try {
    return renderTemplate(template, scope, sink, resolver, {
      delimiters,
      partial: (name, from) =>
        resolver.options.allowMissing ? partials.find(name, from) : partials.require(name, from),
      observer: checks,
    });
  } finally {
    context.rendering = outer;
  }
}

function join(pieces: readonly Piece[], format: FormatName, options: WriteOptions): Rendered {
  if (format !== "text") return writePieces(format, pieces, options);
  const sink = new TextSink(options.allowMissing);
  const write = (piece: Piece): void =>
    piece.kind === "value"
      ? sink.value(piece.value, piece.span, piece.secret)
      : sink.raw(piece.text, piece.span, piece.secret);
  gather(pieces.map((piece) => () => write(piece)));
  return { text: sink.builder.toString(), secretRanges: sink.secretRanges };
}
