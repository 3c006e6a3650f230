import { asFailure } from "../diagnostics/budget.js";
import { placedAt } from "../diagnostics/gather.js";
import type { Problem } from "../diagnostics/problem.js";
import { checkWritable } from "../host/targets.js";
import { envName } from "../run/option-values.js";
import type { RenderOptions } from "../run/options.js";
import type { Run } from "../run/run.js";
import { outlineOf } from "../template/outline.js";
import type { Content, TemplateContent } from "./content.js";
import { openContext } from "./open-context.js";
import { prepare, recipeFor } from "./render.js";

/** Does all that `render` would for each content in each environment, up to the point of writing. */
export function checkOutputs(
  run: Run,
  contents: readonly Content[],
  envs: readonly (string | undefined)[],
  options: RenderOptions,
): void {
  const { report } = run;
  const recipes = contents.map((content) => recipeFor(content, options));
  for (const env of envs.map((given) => (given === undefined ? undefined : envName(given)))) {
    const resolver = report.stopped ? undefined : report.attempt(() => openContext(run, { ...options, env }), env);
    if (resolver === undefined) continue;
    run.audit?.noteContext(env, resolver);
    for (const recipe of recipes) {
      if (!report.stopped) {
        report.attempt(() => prepare(run, recipe, options, resolver).targets.forEach(checkWritable), env);
      }
    }
  }
}

export interface SurveyOptions {
  /** Whether the template was rendered too. That fails only for what it reaches, so the rest can only be warned of. */
  readonly rendered: boolean;
  readonly allowMissing?: boolean | undefined;
}

/** Reports what is wrong with a template and its partials as they are written, and gives the paths that they name. */
export function survey(
  run: Run,
  { template, partials }: TemplateContent,
  { rendered, allowMissing }: SurveyOptions,
): Set<string> {
  const report = (problem: Problem): void => run.report.add(rendered ? { ...problem, severity: "warning" } : problem);
  const mustExist = rendered && !allowMissing;
  const { templates, paths } = outlineOf(template, (name, tag) => {
    try {
      return placedAt(tag, () => (mustExist ? partials.require(name, tag.source) : partials.find(name, tag.source)));
    } catch (caught) {
      asFailure(caught).problems.forEach(report);
      return undefined;
    }
  });
  for (const { problems } of templates) problems.forEach(report);
  return paths;
}
