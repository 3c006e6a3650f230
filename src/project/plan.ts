// Renders every output of a project, and writes nothing.
import type { Resolver } from "../context/resolver.js";
import type { Scope } from "../context/scope.js";
import { secretTexts } from "../context/secret-texts.js";
import { placedAt } from "../diagnostics/gather.js";
import { failure } from "../diagnostics/problem.js";
import { typeName } from "../edn/describe.js";
import { Collection, Missing } from "../edn/values.js";
import { type Content, fileContent, type TemplateContent } from "../generate/content.js";
import { produce } from "../generate/produce.js";
import type { OutputFile } from "../host/targets.js";
import { formatFor, listOf } from "../run/option-values.js";
import type { Run } from "../run/run.js";
import { evaluateName } from "../template/evaluate.js";
import type { Range } from "../template/sinks.js";
import { type Loop, loopOver } from "../template/turns.js";
import type { BuildOptions } from "./build-options.js";
import { chosenEnvs, type Environment, openEnvironment } from "./environment.js";
import { projectFailure } from "./fields.js";
import { PathTemplate } from "./path-template.js";
import type { ContextPath, OutputEntry, Project } from "./project-file.js";

export interface PlannedFile extends OutputFile {
  readonly secretRanges: readonly Range[];
}

export interface Plan {
  readonly files: PlannedFile[];
  readonly templates: Set<TemplateContent>;
  /** The secrets that the layers spell out. Gathered only for a diff. */
  readonly secrets: Set<string>;
}

/** Its problems go to the run's report. `onFile` is told how many files are rendered so far. */
export function planProject(run: Run, project: Project, options: BuildOptions, onFile?: (count: number) => void): Plan {
  if (project.outputs.length === 0) throw projectFailure(`${project.path} has no :outputs`, undefined);
  const { report } = run;
  const planner = new Planner(run, options, onFile);
  for (const env of chosenEnvs(project, options.env)) {
    if (report.stopped) break;
    const environment = report.attempt(() => openEnvironment(run, project, env, { ...options, env }), env);
    if (environment === undefined) continue;
    run.audit?.noteContext(env, environment.resolver);
    if (options.diff) for (const text of secretTexts(environment.resolver.layers)) planner.plan.secrets.add(text);
    for (const output of project.outputs) {
      const isWanted = output.envs === undefined || (env !== undefined && output.envs.includes(env));
      if (isWanted && !report.stopped) report.attempt(() => planner.addOutput(output, environment), env);
    }
  }
  return planner.plan;
}

class Planner {
  readonly plan: Plan = { files: [], templates: new Set(), secrets: new Set() };

  constructor(
    private readonly run: Run,
    private readonly options: BuildOptions,
    private readonly onFile: ((count: number) => void) | undefined,
  ) {}

  addOutput(output: OutputEntry, environment: Environment): void {
    const { resolver } = environment;
    const { report } = this.run;
    const loop = output.each === undefined ? undefined : loopAt(output.each, resolver);
    const contentIn = this.contentFinder(output, environment);
    for (let index = 0; index < (loop?.count ?? 1) && !report.stopped; index++) {
      report.attempt(() => {
        const scope = loop?.scopeAt(index) ?? resolver.rootScope;
        this.addFile(output, contentIn(scope), resolver, scope);
      }, environment.name);
    }
  }

  private addFile(output: OutputEntry, content: Content, resolver: Resolver, scope: Scope): void {
    const { dest, mode } = output;
    const { path, secret } = dest.fillWithin(resolver, scope);
    const named = formatFor(output.format, path);
    const format = content.kind === "value" && named === "text" && output.format === "auto" ? "edn" : named;
    const validate = output.validate && this.options.validate !== false;
    const { text, secretRanges } = produce(this.run, { content, format, validate }, resolver, scope);
    this.plan.files.push({ path, text, mode, span: dest.span, secretPath: secret, secretRanges });
    this.onFile?.(this.plan.files.length);
  }

  private contentFinder({ from, delimiters }: OutputEntry, environment: Environment): (scope: Scope) => Content {
    if (!(from instanceof PathTemplate)) return () => ({ kind: "value", ...from });
    const partials = [...environment.partialFolders, ...listOf(this.options.partials)];
    const byPath = new Map<string, TemplateContent>();
    return (scope) => {
      const { path, secret } = from.fill(environment.resolver, scope);
      let content = byPath.get(path);
      if (content === undefined) {
        content = placedAt(from.span, () => fileContent(this.run, path, { delimiters, partials }), secret);
        byPath.set(path, content);
        this.plan.templates.add(content);
      }
      return content;
    };
  }
}

function loopAt({ name, span }: ContextPath, resolver: Resolver): Loop | undefined {
  resolver.trace = { secret: false, sources: undefined };
  const value = resolver.allowed(evaluateName(name, resolver.rootScope, span, resolver));
  if (value instanceof Missing) throw failure(value.toProblem());
  if (value !== null && !(value instanceof Collection)) {
    throw projectFailure(`:each needs a map or a vector, but this is ${typeName(value)}`, span);
  }
  return loopOver(value, true, resolver.rootScope, resolver);
}
