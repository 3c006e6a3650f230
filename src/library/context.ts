import { LooseKey, readPath, type Step } from "../context/path.js";
import { resolvePath } from "../context/resolve-path.js";
import { settle } from "../context/settle.js";
import { Missing } from "../edn/values.js";
import { Explainer } from "../explain/explain.js";
import type { Explanation } from "../explain/explanation.js";
import { toJavaScript } from "../functions/javascript.js";
import { contextRequest } from "../pipeline/context-request.js";
import { openContext } from "../pipeline/open-context.js";
import { listOf } from "../run/option-values.js";
import type { ContextOptions, Data } from "../run/options.js";
import { perform } from "./perform.js";

/** `"db.host"`, `":db"`, `"[:db :host]"` or `["db", "host"]`. */
export type Path = string | readonly (string | number)[];

/**
 * Merged layers, whose values are resolved when they are asked for.
 * As JavaScript, a map is an object, a keyword is its name, and an integer past 2^53 is a bigint.
 */
export interface Context {
  /**
   * The value at a path, or undefined if it is missing.
   *
   * @throws {PorterError} if the value is broken, or holds a missing one.
   */
  get(path: Path): unknown;
  /**
   * Where the value at a path came from.
   *
   * @throws {PorterError} if there is no such value, or it is broken.
   */
  explain(path: Path): Explanation;
  /**
   * The whole context.
   *
   * @throws {PorterError} with every value that is broken or missing.
   */
  toJS(): Record<string, unknown>;
}

function stepsOf(path: Path): Step[] {
  if (typeof path === "string") return readPath(path, "path");
  return path.map((step) => new LooseKey(String(step).replace(/^:/, "")));
}

/**
 * Merges the layer files `ctxPaths`. Each top-level key of `injections` replaces theirs.
 *
 * @example createCtx({ version: "1.4" }, ["base.edn"], { env: "production" }).get("db.host")
 * @throws {PorterError} if a layer or a helper cannot be read.
 */
export function createCtx(
  injections?: Data | null,
  ctxPaths: readonly string[] = [],
  options: ContextOptions = {},
): Context {
  const all = {
    ...options,
    ...withEnvAsKeyword(injections ?? options.injections),
    ctxPaths: [...listOf(ctxPaths), ...listOf(options.ctxPaths)],
  };
  const { resolver, ...setup } = perform(options, (run) => ({
    resolver: openContext(run, contextRequest(all), { keepSources: true }).resolver,
    keywords: run.keywords,
    secrets: run.report.secrets,
  }));

  const find = (path: Path): unknown => {
    const value = resolver.lookups.find(resolvePath(stepsOf(path), resolver), resolver.rootScope, undefined, false);
    if (value instanceof Missing) return undefined;
    settle(value, resolver, "missing");
    return toJavaScript(value, true);
  };
  const explain = (path: Path): Explanation =>
    new Explainer(resolver, options.showSecrets === true).explain(stepsOf(path));
  // Each question is a run of its own, so that one's problems are not the next one's.
  const ask = <T>(question: () => T): T => perform(options, () => ({ answer: question() }), setup).answer;

  return {
    get: (path) => ask(() => find(path)),
    explain: (path) => ask(() => explain(path)),
    toJS: () => Object(ask(() => find([]))),
  };
}

/** JavaScript has no keywords, yet `[:db [:env] :host]` is a lookup only if `:env` is one. */
function withEnvAsKeyword(injections: Data | undefined): Pick<ContextOptions, "env" | "injections"> {
  if (typeof injections !== "object" || !("env" in injections) || typeof injections.env !== "string") {
    return { injections };
  }
  return { env: injections.env, injections: { ...injections, env: undefined } };
}
