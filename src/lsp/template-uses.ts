// Which files a project renders, and in which scopes: a template in those of its outputs, a partial in those of its users.
import { keyName } from "../context/path.js";
import type { Source } from "../diagnostics/source.js";
import { Keyword } from "../edn/values.js";
import { pathFrom } from "../host/paths.js";
import { fileContent, type TemplateContent } from "../pipeline/content.js";
import type { Context } from "../pipeline/job.js";
import { Partials } from "../pipeline/partials.js";
import { projectJobs } from "../project/jobs.js";
import { PathTemplate } from "../project/path-template.js";
import type { Project } from "../project/project-file.js";
import type { Run } from "../run/run.js";
import { DEFAULT_DELIMITERS, type Delimiters } from "../template/nodes.js";
import { enter, hitLimit, nameOf, readName, type Stage, topStage, tryTo } from "./stages.js";
import { readLoosely } from "./syntax/loose-edn.js";
import { type Mention, mentionsInForms, readTemplate } from "./syntax/mentions.js";

/** Of one file by one output. Partials that include each other many times over have no end of them. */
const MOST_USES = 32;

export interface Use {
  /** The output's template, whose delimiters and folders its partials share. */
  readonly content: TemplateContent;
  readonly source: Source;
  /** At the top of the file. */
  stages(): readonly Stage[];
}

export class TemplateUses {
  /** By real path. */
  readonly byFile = new Map<string, Use[]>();
  private readonly partialTags = new Map<string, Mention[]>();

  constructor(
    private readonly run: Run,
    project: Project,
    private readonly contexts: readonly Context[],
    private readonly realPath: (path: string) => string,
  ) {
    const stagesOf = new Map<TemplateContent, Stage[]>();
    for (const context of contexts) {
      for (const { content, scope } of projectJobs(run, project, context)) {
        if (content.kind !== "template") continue;
        const stages = stagesOf.get(content) ?? [];
        stagesOf.set(content, stages);
        stages.push({ context, scope, isSkipped: false });
      }
    }
    for (const [content, stages] of stagesOf) {
      this.add({ content, source: content.template.source, stages: () => stages }, [], new Map());
    }
    for (const { from, delimiters } of project.outputs) {
      if (from instanceof PathTemplate) this.addIfUnused(pathFrom(project.folder, from.written), delimiters);
    }
    for (const context of contexts) this.addRenderedByLayers(context);
  }

  /** A file that no output renders yet is taken to stand in the top scope. */
  of(realPath: string): readonly Use[] {
    return this.byFile.get(realPath) ?? this.usesAtTop(realPath, undefined);
  }

  /** The files that a partial tag can stand for. */
  partialsOf({ kind, name, within }: Mention, use: Use): Source[] {
    const names = kind === "partial" ? [name] : namesGivenBy(name, enter(use.stages(), within));
    return names.flatMap((each) => tryTo(() => use.content.partials.find(each, use.source))?.source ?? []);
  }

  /** For an output that `:when` or an empty `:each` leaves out everywhere. */
  private addIfUnused(path: string, delimiters: Delimiters | undefined): void {
    if (this.byFile.has(this.realPath(path))) return;
    for (const use of this.usesAtTop(path, delimiters)) this.add(use, [], new Map());
  }

  /** Those of `(porter/render "name")`. */
  private addRenderedByLayers(context: Context): void {
    const texts = context.resolver.layers.map(({ map }) => map.span?.source.text ?? "");
    const mentions = texts
      .filter((text) => text.includes("porter/render"))
      .flatMap((text) => mentionsInForms(text, readLoosely(text).all, []));
    const partials = new Partials(this.run, context.request.partials, DEFAULT_DELIMITERS);
    for (const name of new Set(mentions.filter(({ kind }) => kind === "partial").map(({ name }) => name))) {
      const template = tryTo(() => partials.find(name, undefined));
      if (template === undefined) continue;
      const content: TemplateContent = { kind: "template", template, partials, delimiters: DEFAULT_DELIMITERS };
      this.add({ content, source: template.source, stages: () => [topStage(context)] }, [], new Map());
    }
  }

  private usesAtTop(path: string, delimiters: Delimiters | undefined): Use[] {
    return this.contexts.flatMap((context) => {
      const partials = context.request.partials.folders;
      const content = tryTo(() => fileContent(this.run, path, { delimiters, partials }));
      return content ? { content, source: content.template.source, stages: () => [topStage(context)] } : [];
    });
  }

  private add(use: Use, users: readonly Source[], counts: Map<Source, number>): void {
    const { content, source } = use;
    const count = (counts.get(source) ?? 0) + 1;
    if (count > MOST_USES || users.includes(source)) return;
    counts.set(source, count);
    const path = this.realPath(source.name);
    const uses = this.byFile.get(path) ?? [];
    this.byFile.set(path, uses);
    uses.push(use);
    for (const mention of this.partialTagsIn(use)) {
      const stages = (): readonly Stage[] => enter(use.stages(), mention.within);
      for (const partial of this.partialsOf(mention, use)) {
        this.add({ content, source: partial, stages }, [...users, source], counts);
      }
    }
  }

  private partialTagsIn({ source, content: { delimiters } }: Use): Mention[] {
    const key = `${delimiters.join(" ")} ${source.name}`;
    const tags =
      this.partialTags.get(key) ??
      readTemplate(source.text, delimiters).mentions.filter(({ kind }) => kind.endsWith("partial"));
    this.partialTags.set(key, tags);
    return tags;
  }
}

/** A name that is secret is left out: the file that it leads to would tell it. */
function namesGivenBy(text: string, stages: readonly Stage[]): string[] {
  const name = nameOf(text)?.name;
  const names = new Set<string>();
  for (const stage of stages) {
    const reading = name && readName(name, stage);
    if (reading === undefined || hitLimit(reading)) break;
    const { value, secret } = reading;
    if (!secret && (typeof value === "string" || value instanceof Keyword)) names.add(keyName(value));
  }
  return [...names];
}
