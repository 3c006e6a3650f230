// The environments and jobs that flags or library options describe, where there is no project.
import type { Scope } from "../context/scope.js";
import type { FormatName } from "../formats/names.js";
import { envName, formatFor, modeOf, usageFailure } from "../run/option-values.js";
import type { RenderOptions } from "../run/options.js";
import type { Content } from "./content.js";
import { contextRequest } from "./context-request.js";
import type { Environment, Job } from "./job.js";

/** A job that still lacks its environment. */
export type Recipe = Omit<Job, "scope">;

const naming = (format: FormatName): string => `--format ${format}`;

/** Also refuses options that make no sense, so call it before the work begins. */
export function recipeFor(content: Content, options: RenderOptions): Recipe {
  const { depfile, exec, format, validate = true } = options;
  const path = options.dest ?? options.output;
  const mode = modeOf(options.mode);
  if (path === undefined && depfile !== undefined) throw usageFailure("--depfile needs --dest, the target of its rule");
  if (path === undefined && mode !== undefined) throw usageFailure("--mode needs --dest, the file that gets it");
  if (path === "") throw usageFailure("--dest needs the path of a file");
  if (exec && content.kind !== "template") throw usageFailure("--exec needs a template, not --value");
  const isGuessed = path !== undefined && (format === undefined || format === "auto");
  return {
    content,
    format: formatFor(format ?? (content.kind === "template" ? "text" : "edn"), path),
    guess: isGuessed ? { fileName: path, naming } : undefined,
    validate,
    exec,
    dest: path === undefined ? undefined : { path, mode },
  };
}

/** `scopeIn` gives the scope that the outputs start in, if that is not the top one. */
export function environmentFor(
  options: RenderOptions,
  recipes: readonly Recipe[],
  scopeIn: (top: Scope) => Scope = (top) => top,
): Environment {
  return {
    name: options.env === undefined ? undefined : envName(options.env),
    request: () => contextRequest(options),
    jobs: ({ resolver }) => recipes.map((recipe) => ({ ...recipe, scope: scopeIn(resolver.rootScope) })),
  };
}
