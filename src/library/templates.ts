// The functions of a Mustache library.

import { dirname } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { KeywordTable } from "../edn/values.js";
import { fileContent, parsedContent, parseText, type TemplateContent } from "../pipeline/content.js";
import { hasContext } from "../pipeline/context-request.js";
import { survey } from "../pipeline/survey.js";
import { templateFile } from "../pipeline/template-file.js";
import { dataList, delimitersOf, usageFailure } from "../run/option-values.js";
import type { RenderOptions, TemplateOptions } from "../run/options.js";
import type { Run, RunSetup } from "../run/run.js";
import type { ParsedTemplate } from "../template/nodes.js";
import { checkContent, renderContent, TEXT_NAME, textContent } from "./content.js";
import { perform, performCheck } from "./perform.js";

/** A template that is known to be well formed. Give it to {@link render} as often as you like. */
export interface Template {
  /** Its file, or `<template>`. */
  readonly name: string;
}

interface Parsed extends TemplateOptions {
  readonly template: ParsedTemplate;
  readonly folder: string | undefined;
  /** Those in its tags. */
  readonly keywords: KeywordTable;
}

type ParseOptions = TemplateOptions & Pick<RenderOptions, "limit">;

/** Keeps a template's insides out of the public type. */
const insides = new WeakMap<Template, Parsed>();

function parse(options: ParseOptions, folder: string | undefined, read: (run: Run) => ParsedTemplate): Template {
  return perform(options, (run) => {
    const template = read(run);
    for (const problem of template.problems) run.report.add(problem);
    const handle = Object.freeze({ name: template.source.name });
    insides.set(handle, { template, folder, delimiters: options.delimiters, keywords: run.keywords });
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
  return parse(options, dirname(path), (run) => templateFile(run, path, delimitersOf(options.delimiters)));
}

function renderWith(
  data: unknown,
  options: RenderOptions,
  contentIn: (run: Run) => TemplateContent,
  setup?: RunSetup,
): string {
  const isMap = typeof data === "object" && data !== null && ![Array, Set, Date].some((type) => data instanceof type);
  const all = isMap ? { ...options, data: [...dataList(options.data), data] } : options;
  return perform(all, (run) => renderContent(run, contentIn(run), all, isMap ? undefined : data), setup);
}

/**
 * Renders a parsed template. `data` is plain JavaScript, never resolved; a function in it is a Mustache lambda.
 * It lies on the layers that `options` names.
 *
 * @throws {PorterError} with every tag that has no value, unless `options.allowMissing`.
 */
export function render(template: Template, data?: unknown, options: RenderOptions = {}): string {
  const parsed = insides.get(template);
  const contentIn = (run: Run): TemplateContent => {
    if (parsed === undefined) throw usageFailure("render needs a template from parseString or parseFile");
    return parsedContent(run, parsed.template, parsed.folder, { delimiters: parsed.delimiters, ...options });
  };
  return renderWith(data, options, contentIn, { keywords: new Map(parsed?.keywords) });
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
  const { faults } = performCheck(options, (run) => {
    if (hasContext(options)) checkContent(run, contentIn(run), options);
    else survey(run, [contentIn(run)], { rendered: false });
  });
  return faults;
}

/** The syntax errors of a template's text. If `options` gives a context: all that rendering would refuse. */
export function checkString(template: string, options: RenderOptions = {}): Diagnostic[] {
  return check(options, (run) => textContent(run, template, options));
}

/** Like {@link checkString}, for the template in a file. A file that cannot be read is a diagnostic too. */
export function checkFile(path: string, options: RenderOptions = {}): Diagnostic[] {
  return check(options, (run) => fileContent(run, path, options));
}
