// A project as questions see it. It has a run of its own, which renders nothing and resolves only what is asked for.
import { asFailure } from "../diagnostics/budget.js";
import type { Source, Span } from "../diagnostics/source.js";
import { layerFormatOf } from "../formats/names.js";
import { layerFileOf } from "../layers/file.js";
import type { FileRequest, LayerFormat } from "../layers/request.js";
import type { Context } from "../pipeline/job.js";
import type { Project } from "../project/project-file.js";
import type { Run } from "../run/run.js";
import { Masking } from "./masking.js";
import { isInFile, offsetsFrom, type Place, placeOfSpan } from "./places.js";
import { TemplateUses } from "./template-uses.js";

export interface LayerFile {
  readonly path: string;
  readonly format: LayerFormat;
  readonly at: NonNullable<FileRequest["at"]>;
}

export class View {
  /** By their real paths. */
  readonly layers = new Map<string, LayerFile>();
  private readonly realPaths = new Map<string, string>();
  private readonly followers = new Map<Source, (offset: number) => number | undefined>();
  readonly masking: Masking;
  private uses: TemplateUses | undefined;

  constructor(
    readonly run: Run,
    readonly project: Project,
    /** One for each environment that could be opened. */
    readonly contexts: readonly Context[],
    /** Reads files as they are now, where `run` may have their last good text. */
    private readonly present: Run,
    /** False if a layer is left out: it might have marked another's value as secret. */
    readonly mayShowValues: boolean,
  ) {
    this.masking = new Masking(run.report);
    for (const request of contexts.flatMap((context) => context.request.layers)) {
      if (request.kind !== "file") continue;
      const { path, format = layerFormatOf(path) } = layerFileOf(run.host, request);
      this.layers.set(this.realPath(path), { path, format, at: request.at ?? [] });
    }
  }

  get templates(): TemplateUses {
    this.uses ??= new TemplateUses(this.run, this.project, this.contexts, (path) => this.realPath(path));
    return this.uses;
  }

  get helpers(): Source[] {
    return [...this.run.helperForms.keys()].flatMap(({ name }) => this.sourceNow(name) ?? []);
  }

  realPath(path: string): string {
    const real = this.realPaths.get(path) ?? this.run.host.realPath(path);
    this.realPaths.set(path, real);
    return real;
  }

  sourceNow(path: string): Source | undefined {
    try {
      return this.present.files.read(path, { kind: "data", limit: "context-bytes" });
    } catch (caught) {
      asFailure(caught);
      return undefined;
    }
  }

  /** Where a span of this view is in the file's present text. */
  placeNow(span: Span | undefined): Place | undefined {
    if (!isInFile(span)) return undefined;
    const now = this.sourceNow(span.source.name);
    if (now === undefined) return undefined;
    const follow = this.followers.get(span.source) ?? offsetsFrom(span.source.text, now.text);
    this.followers.set(span.source, follow);
    const start = follow(span.start);
    return placeOfSpan(start === undefined ? span : now.span(start, start + span.end - span.start));
  }
}
