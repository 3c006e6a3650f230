import { PorterError } from "../diagnostics/porter-error.js";
import { fromJavaScript } from "../functions/javascript.js";
import { type Content, parsedContent, parseText, type TemplateContent } from "../generate/content.js";
import { openContext } from "../generate/open-context.js";
import { deliver, prepare, recipeFor } from "../generate/render.js";
import type { ContextOptions, RenderOptions } from "../run/options.js";
import { Run } from "../run/run.js";

export const TEXT_NAME = "<template>";

/** A template given as text has no folder, so it reads no partial that the options do not name. */
export function textContent(run: Run, template: string, options: RenderOptions): TemplateContent {
  return parsedContent(run, parseText(TEXT_NAME, template, options), undefined, options);
}

/** Does `work` in a run of its own, and throws if that run met an error. */
export function perform<T>(options: Pick<ContextOptions, "limit" | "showSecrets">, work: (run: Run) => T): T {
  const run = new Run(options);
  const done = run.perform(() => ({ result: work(run) }));
  if (done === undefined || run.report.hasErrors) throw new PorterError(run.report.diagnostics());
  return done.result;
}

/** `item`, if given, is what `{{.}}` stands for outside any section. */
export function renderContent(run: Run, content: Content, options: RenderOptions, item?: unknown): string {
  const recipe = recipeFor(content, options);
  const resolver = openContext(run, options);
  const { rootScope } = resolver;
  const scope = item === undefined ? rootScope : { ...rootScope, value: fromJavaScript(item), outer: rootScope };
  const prepared = prepare(run, recipe, options, resolver, scope);
  const runCommands = deliver(run, prepared, options);
  runCommands();
  return prepared.text;
}
