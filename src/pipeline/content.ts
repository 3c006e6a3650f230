// What an output is made from: a template, a part of the context, or all of it.

import { dirname } from "node:path";
import { readPath } from "../context/path.js";
import { currentLimits } from "../diagnostics/budget.js";
import { limitFailure } from "../diagnostics/limits.js";
import { failure } from "../diagnostics/problem.js";
import { Source, type Span } from "../diagnostics/source.js";
import { STDIN } from "../host/host.js";
import { exists, isFolder, similarFileHelp } from "../host/paths.js";
import { delimitersOf } from "../run/option-values.js";
import type { RenderOptions } from "../run/options.js";
import type { Run } from "../run/run.js";
import { isInnerStep } from "../template/names.js";
import type { Delimiters, ParsedTemplate, PathName } from "../template/nodes.js";
import { parseTemplate } from "../template/parse.js";
import { Partials, partialPlaces } from "./partials.js";
import { templateFile } from "./template-file.js";

export interface TemplateContent {
  readonly kind: "template";
  readonly template: ParsedTemplate;
  readonly partials: Partials;
  readonly delimiters: Delimiters;
}

export interface ValueContent {
  readonly kind: "value";
  readonly name: PathName;
  readonly span: Span;
}

export type Content = TemplateContent | ValueContent | { readonly kind: "context" };
export type ContentOptions = Pick<RenderOptions, "partials" | "delimiters" | "exec">;

/** `folder` is where its partials are sought first. */
export function parsedContent(
  run: Run,
  template: ParsedTemplate,
  folder: string | undefined,
  options: ContentOptions,
): TemplateContent {
  const delimiters = delimitersOf(options.delimiters);
  const partials = new Partials(run, partialPlaces(folder === undefined ? [] : [folder], options.partials), delimiters);
  // These hold for every environment, and are worth knowing even if the context turns out to be broken.
  for (const problem of template.problems) run.report.add(problem);
  return { kind: "template", template, partials, delimiters };
}

export function fileContent(run: Run, path: string, options: ContentOptions): TemplateContent {
  const template = templateFile(run, path, delimitersOf(options.delimiters));
  return parsedContent(run, template, path === STDIN ? "." : dirname(path), options);
}

/** The part of the context that `--value` names. */
export function valueContent(path: string): ValueContent {
  const steps = readPath(path, "--value");
  const name: PathName = { kind: "path", steps, hasInnerSteps: steps.some(isInnerStep), isKeyword: false };
  return { kind: "value", name, span: new Source("--value", path, "template").span(0, path.length) };
}

export function parseText(name: string, text: string, options: ContentOptions): ParsedTemplate {
  const limit = currentLimits()["template-bytes"];
  if (Buffer.byteLength(text) > limit) throw limitFailure("template-bytes", limit, "the template is too large");
  return parseTemplate(new Source(name, text, "template"), delimitersOf(options.delimiters));
}

/** The Clojure tool's `--src`: a file if there is one, and otherwise the template itself. */
export function srcContent(run: Run, src: string, options: ContentOptions): TemplateContent {
  if (src === STDIN || (exists(run.host, src) && !(options.exec && isFolder(run.host, src))))
    return fileContent(run, src, options);
  const [open] = delimitersOf(options.delimiters);
  const looksLikePath = !/\s/.test(src) && !src.includes(open) && /\/|\.[A-Za-z]\w*$/.test(src);
  if (!looksLikePath || options.exec) return parsedContent(run, parseText("--src", src, options), ".", options);
  throw failure({
    code: "unreadable-file",
    message: `cannot read ${src}: there is no such file or folder`,
    help: [...similarFileHelp(run.host, src), "if this is the template's own text, give it with --string"],
  });
}
