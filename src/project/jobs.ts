// From a project's :outputs to the jobs of one environment.
import type { Resolver } from "../context/resolver.js";
import type { Scope } from "../context/scope.js";
import { placedAt } from "../diagnostics/gather.js";
import { failure } from "../diagnostics/problem.js";
import { typeName } from "../edn/describe.js";
import { Collection, Missing } from "../edn/values.js";
import type { FormatName } from "../formats/names.js";
import { holds } from "../pipeline/condition.js";
import { type Content, fileContent } from "../pipeline/content.js";
import type { Context, Job } from "../pipeline/job.js";
import { formatFor } from "../run/option-values.js";
import type { Run } from "../run/run.js";
import { evaluateName } from "../template/evaluate.js";
import { type Loop, loopOver } from "../template/turns.js";
import { projectFailure } from "./fields.js";
import type { ContextPath, OutputEntry } from "./output-entry.js";
import { PathTemplate } from "./path-template.js";
import type { Project } from "./project-file.js";

const naming = (format: FormatName): string => `:format :${format}`;

export function* projectJobs(run: Run, project: Project, context: Context): Iterable<Job> {
  const { report } = run;
  const { env, resolver } = context;
  for (const output of project.outputs) {
    if (output.envs !== undefined && (env === undefined || !output.envs.includes(env))) continue;
    const maker = new JobMaker(run, project, output, context);
    const loop = report.attempt(() => loopOf(output.each, resolver), env);
    for (let index = 0; loop !== undefined && index < loop.count && !report.stopped; index++) {
      const job = report.attempt(() => maker.jobIn(loop.scopeAt(index)), env);
      if (job !== undefined) yield job;
    }
    if (report.stopped) return;
  }
}

/** Without `:each`, one turn in the top scope. */
function loopOf(each: ContextPath | undefined, resolver: Resolver): Loop | undefined {
  if (each === undefined) return { count: 1, scopeAt: () => resolver.rootScope };
  resolver.trace = { secret: false, sources: undefined };
  const value = resolver.allowed(evaluateName(each.name, resolver.rootScope, each.span, resolver));
  if (value instanceof Missing) throw failure(value.toProblem());
  if (value !== null && !(value instanceof Collection)) {
    throw projectFailure(`:each needs a map or a vector, but this is ${typeName(value)}`, each.span);
  }
  return loopOver(value, true, resolver.rootScope, resolver);
}

/** Makes the jobs of one output in one environment. */
class JobMaker {
  private readonly templates = new Map<string, Content>();

  constructor(
    private readonly run: Run,
    private readonly project: Project,
    private readonly output: OutputEntry,
    private readonly context: Context,
  ) {}

  /** Undefined if its `:when` is false. */
  jobIn(scope: Scope): Job | undefined {
    const { when, dest, mode, format: choice } = this.output;
    if (when !== undefined && !holds(when, scope, this.context)) return undefined;
    const content = this.contentIn(scope);
    const { path, secret } = dest.locateWithin(this.context.resolver, scope);
    const implied = formatFor(choice, path);
    const validate = this.run.options.validate !== false && this.output.validate;
    const validator = typeof validate === "boolean" ? undefined : validate;
    return {
      content,
      scope,
      format: content.kind === "value" && implied === "text" && choice === "auto" ? "edn" : implied,
      guess: choice === "auto" ? { fileName: path, naming } : undefined,
      validate: validate !== false,
      dest: { path, span: dest.span, secretPath: secret, mode, secretMode: this.project.secretMode, validator },
    };
  }

  private contentIn(scope: Scope): Content {
    const { from, delimiters } = this.output;
    if (!(from instanceof PathTemplate)) return { kind: "value", ...from };
    const { path, secret } = from.locate(this.context.resolver, scope);
    let content = this.templates.get(path);
    if (content === undefined) {
      const partials = this.context.request.partials.folders;
      content = placedAt(from.span, () => fileContent(this.run, path, { delimiters, partials }), secret);
      this.templates.set(path, content);
    }
    return content;
  }
}
