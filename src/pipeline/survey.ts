// Goes through templates as they are written, the parts that no environment renders included.
import { asFailure } from "../diagnostics/budget.js";
import { placedAt } from "../diagnostics/gather.js";
import type { Problem } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import type { Run } from "../run/run.js";
import type { ParsedTemplate } from "../template/nodes.js";
import { outlineOf } from "../template/outline.js";
import type { TemplateContent } from "./content.js";

export interface SurveyOptions {
  /** Whether they were rendered too. That fails only for what it reaches, so the rest can only be warned of. */
  readonly rendered: boolean;
}

/** Reports what is wrong with the templates and their partials, and gives the paths that they name. */
export function survey(run: Run, contents: Iterable<TemplateContent>, { rendered }: SurveyOptions): Set<string> {
  const report = (problem: Problem): void => (rendered ? run.report.warn(problem) : run.report.add(problem));
  const mustExist = rendered && !run.options.allowMissing;
  const named = new Set<string>();
  for (const { template, partials } of contents) {
    const partialNamed = (name: string, tag: Span): ParsedTemplate | undefined => {
      try {
        return placedAt(tag, () => (mustExist ? partials.require(name, tag.source) : partials.find(name, tag.source)));
      } catch (caught) {
        asFailure(caught).problems.forEach(report);
        return undefined;
      }
    };
    const { templates, paths } = outlineOf(template, partialNamed);
    for (const { problems } of templates) problems.forEach(report);
    for (const path of paths) named.add(path);
  }
  return named;
}
