// The functions of the Clojure tool, with their arguments in its order.

import type { Validity } from "../diagnostics/diagnostic.js";
import { PorterError } from "../diagnostics/porter-error.js";
import { fileContent } from "../pipeline/content.js";
import { listOf } from "../run/option-values.js";
import type { RenderOptions } from "../run/options.js";
import { checkContent, renderContent, textContent } from "./content.js";
import { perform, performCheck } from "./perform.js";

const TAG_CODES: readonly string[] = ["missing-value", "nil-value", "bad-tag", "unclosed-tag", "unbalanced-section"];

function combined(
  env: string | null | undefined,
  options: RenderOptions | null,
  ctxPaths: readonly string[],
): RenderOptions {
  return { ...options, env: env ?? options?.env, ctxPaths: [...listOf(ctxPaths), ...listOf(options?.ctxPaths)] };
}

/**
 * Renders the template text `src` for the environment `env`, with the layer files `ctxPaths`.
 * It writes, prints or runs the output only if `options` asks for that.
 *
 * @example buildOutput("production", "host={{[:db :host]}}", {}, ["base.edn", "production.edn"])
 * @throws {PorterError} with every problem of the run.
 */
export function buildOutput(
  env: string | null | undefined,
  src: string,
  options: RenderOptions | null = null,
  ctxPaths: readonly string[] = [],
): string {
  const all = combined(env, options, ctxPaths);
  return perform(all, (run) => renderContent(run, textContent(run, src, all), all));
}

/**
 * Like {@link buildOutput}, for the template in the file `src`.
 *
 * @throws {PorterError} with every problem of the run.
 */
export function buildOutputFromFile(
  env: string | null | undefined,
  src: string,
  options: RenderOptions | null = null,
  ctxPaths: readonly string[] = [],
): string {
  const all = combined(env, options, ctxPaths);
  return perform(all, (run) => renderContent(run, fileContent(run, src, all), all));
}

/**
 * Lists the tags of the template text `src` that find no value or cannot be read. It writes and runs nothing.
 * Both lists are empty only if {@link buildOutput} would succeed.
 *
 * @throws {PorterError} if something other than a tag is at fault, such as a layer that cannot be read.
 */
export function checkValidity(
  env: string | null | undefined,
  src: string,
  options: RenderOptions | null = null,
  ctxPaths: readonly string[] = [],
): Validity {
  const all = combined(env, options, ctxPaths);
  const { run, faults } = performCheck(all, (run) => checkContent(run, textContent(run, src, all), all));
  const validity = run.report.validity();
  const isListed = validity.emptyPaths.length + validity.brokenPaths.length > 0;
  if (faults.some(({ code }) => !isListed || !TAG_CODES.includes(code))) throw new PorterError(faults);
  return validity;
}
