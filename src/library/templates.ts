// The functions of a Mustache library.
import { dirname } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { checkOutputs, survey } from "../generate/check.js";
import { fileContent, parsedContent, parseText, type TemplateContent } from "../generate/content.js";
import { dataLayers, hasContext } from "../generate/open-context.js";
import { delimitersOf, usageFailure } from "../run/option-values.js";
import type { RenderOptions, TemplateOptions } from "../run/options.js";
import { Run } from "../run/run.js";
import type { ParsedTemplate } from "../template/nodes.js";
import { perform, renderContent, TEXT_NAME, textContent } from "./perform.js";

/** A template that is known to be well formed. Give it to {@link render} as often as you like. */
export interface Template {
  /** Its file, or `<template>`. */
  readonly name: string;
}

interface Parsed extends TemplateOptions {
  readonly template: ParsedTemplate;
  readonly folder: string | undefined;
}

type ParseOptions = TemplateOptions & Pick<RenderOptions, "limit">;

/** Keeps a template's insides out of the public type. */
const insides = new WeakMap<Template, Parsed>();

function parse(options: ParseOptions, folder: string | undefined, read: (run: Run) => ParsedTemplate): Template {
  return perform(options, (run) => {
    const template = read(run);
    for (const problem of template.problems) run.report.add(problem);
    const handle = Object.freeze({ name: template.source.name });
    insides.set(handle, { template, folder, delimiters: options.delimiters });
    return handle;
  });
}

/**
 * Parses a template's text.
 *
 * @throws {PorterError} with every syntax error.
 */
export function parseString(template: string, options: ParseOptions = {}): Template {
  return parse(options, undefined, () => parseText(TEXT_NAME, template, options));
}

/**
 * Parses the template in a file. Its partials are sought beside it.
 *
 * @throws {PorterError} with every syntax error.
 */
export function parseFile(path: string, options: ParseOptions = {}): Template {
  return parse(options, dirname(path), (run) => run.template(path, delimitersOf(options.delimiters)));
}

function renderWith(data: unknown, options: RenderOptions, contentIn: (run: Run) => TemplateContent): string {
  const isMap = typeof data === "object" && data !== null && ![Array, Set, Date].some((type) => data instanceof type);
  const all = isMap ? { ...options, data: [...dataLayers(options.data), data] } : options;
  return perform(all, (run) => renderContent(run, contentIn(run), all, isMap ? undefined : data));
}

/**
 * Renders a parsed template. `data` is plain JavaScript, never resolved; a function in it is a Mustache lambda.
 * It lies on the layers that `options` names.
 *
 * @throws {PorterError} with every tag that has no value, unless `options.allowMissing`.
 */
export function render(template: Template, data?: unknown, options: RenderOptions = {}): string {
  return renderWith(data, options, (run) => {
    const parsed = insides.get(template);
    if (parsed === undefined) throw usageFailure("render needs a template from parseString or parseFile");
    return parsedContent(run, parsed.template, parsed.folder, { delimiters: parsed.delimiters, ...options });
  });
}

/**
 * Like {@link render}, for a template's text. Its partials come from `options.partials` alone.
 *
 * @example renderString("Hello, {{name}}", { name: "Ada" })
 * @throws {PorterError} with every problem of the run.
 */
export function renderString(template: string, data?: unknown, options: RenderOptions = {}): string {
  return renderWith(data, options, (run) => textContent(run, template, options));
}

/**
 * Like {@link render}, for the template in a file.
 *
 * @throws {PorterError} with every problem of the run.
 */
export function renderFile(path: string, data?: unknown, options: RenderOptions = {}): string {
  return renderWith(data, options, (run) => fileContent(run, path, options));
}

function check(options: RenderOptions, contentIn: (run: Run) => TemplateContent): Diagnostic[] {
  const run = new Run(options);
  run.perform(() => {
    if (hasContext(options)) checkOutputs(run, [contentIn(run)], [options.env], options);
    else survey(run, contentIn(run), { rendered: false });
  });
  return run.report.diagnostics();
}

/** The syntax errors of a template's text. If `options` gives a context: all that rendering would refuse. */
export function checkString(template: string, options: RenderOptions = {}): Diagnostic[] {
  return check(options, (run) => textContent(run, template, options));
}

/** Like {@link checkString}, for the template in a file. A file that cannot be read is a diagnostic too. */
export function checkFile(path: string, options: RenderOptions = {}): Diagnostic[] {
  return check(options, (run) => fileContent(run, path, options));
}
