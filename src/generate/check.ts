import { checkWritable } from "../host/targets.js";
import { outlineOf } from "../template/outline.js";
import type { Content, TemplateContent } from "./content.js";
import { openContext } from "./open-context.js";
import { envName } from "./option-values.js";
import type { RenderOptions } from "./options.js";
import { prepare, recipeFor } from "./render.js";
import type { Run } from "./run.js";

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

/** Reports the syntax errors of a template and of the partials that it names, and gives the paths that they name. */
export function checkSyntax(run: Run, { template, partials }: TemplateContent): Set<string> {
  const { templates, paths } = outlineOf(template, (name, from) => partials.find(name, from));
  for (const { problems } of templates) for (const problem of problems) run.report.add(problem);
  return paths;
}
