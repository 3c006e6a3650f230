// Rendering and checking one template, for the library.
import type { Scope } from "../context/scope.js";
import { checkOutputs, deliverOutput } from "../deliver/one-output.js";
import { fromJavaScript } from "../functions/javascript.js";
import { type Content, parsedContent, parseText, type TemplateContent } from "../pipeline/content.js";
import { environmentFor, recipeFor } from "../pipeline/from-options.js";
import { generate } from "../pipeline/generate.js";
import type { Plan } from "../pipeline/job.js";
import type { RenderOptions } from "../run/options.js";
import type { Run } from "../run/run.js";

export const TEXT_NAME = "<template>";

/** A template given as text has no folder, so it reads no partial that the options do not name. */
export function textContent(run: Run, template: string, options: RenderOptions): TemplateContent {
  return parsedContent(run, parseText(TEXT_NAME, template, options), undefined, options);
}

/** Undefined if the run has failed. `item`, if given, is what `{{.}}` stands for outside any section. */
export function renderContent(run: Run, content: Content, options: RenderOptions, item?: unknown): string | undefined {
  const delivered = deliverOutput(run, planFor(run, content, options, item), options);
  delivered?.runCommands();
  return delivered?.text;
}

export function checkContent(run: Run, content: Content, options: RenderOptions): void {
  checkOutputs(run, planFor(run, content, options), options);
}

function planFor(run: Run, content: Content, options: RenderOptions, item?: unknown): Plan {
  const value = item === undefined ? undefined : fromJavaScript(item);
  const scopeIn = (top: Scope): Scope => (value === undefined ? top : { ...top, value, outer: top });
  return generate(run, { environments: [environmentFor(options, [recipeFor(content, options)], scopeIn)], review: {} });
}
