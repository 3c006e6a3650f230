import { deliverOutput } from "../../deliver/one-output.js";
import { printEdn } from "../../edn/print.js";
import { dataLayer } from "../../layers/flags.js";
import { type Content, fileContent } from "../../pipeline/content.js";
import { environmentFor, type Recipe, recipeFor } from "../../pipeline/from-options.js";
import { generate } from "../../pipeline/generate.js";
import type { Plan } from "../../pipeline/job.js";
import { formatFor, usageFailure } from "../../run/option-values.js";
import type { RenderOptions } from "../../run/options.js";
import type { Run } from "../../run/run.js";
import type { Outcome } from "../outcome.js";
import type { Invocation } from "../parse.js";
import { CONTENT_FLAGS, inlineContents, renderOptions, stdinContent } from "../to-options.js";

export function render(run: Run, flags: Invocation): Outcome {
  const options = renderOptions(flags);
  if (flags.isOn("printCtx") || flags.isOn("printInjections")) return inspect(run, flags, options);
  // With no template the context is still opened, so that one run reports the problems of both.
  const recipe = run.report.attempt(() => recipeFor(contentOf(run, flags, options), options));
  const delivered = deliverOutput(run, planFor(run, options, recipe), options);
  if (delivered === undefined) return {};
  if (options.dest === undefined && !options.print && !options.exec) run.host.print(delivered.text);
  return options.exec ? { afterWriting: delivered.runCommands } : {};
}

function planFor(run: Run, options: RenderOptions, recipe: Recipe | undefined): Plan {
  return generate(run, { environments: [environmentFor(options, recipe ? [recipe] : [])], review: {} });
}

function contentOf(run: Run, flags: Invocation, options: RenderOptions): Content {
  const given = CONTENT_FLAGS.filter((name) => flags.list(name).length > 0);
  if (given.length > 1) throw usageFailure(`give one of --${given.join(" and --")}, not both`);
  const file = flags.text("file");
  if (file !== undefined) return fileContent(run, file, options);
  return inlineContents(run, flags, options)[0]?.() ?? stdinContent(run, flags, options);
}

/** As in the Clojure tool, these take the place of the output. */
function inspect(run: Run, flags: Invocation, options: RenderOptions): Outcome {
  const injections = flags.isOn("printInjections") ? injectionsText(options) : "";
  const format = formatFor(options.format ?? "text", options.dest);
  const recipe: Recipe = { content: { kind: "context" }, format, validate: false };
  const [context] = flags.isOn("printCtx") ? planFor(run, options, recipe).outputs : [];
  if (run.report.hasFailed) return {};
  run.host.print(injections + (context?.text ?? ""));
  const skipsOutput = options.dest !== undefined || options.exec;
  return { summary: skipsOutput ? "with --print-ctx or --print-injections, nothing is written or run\n" : undefined };
}

function injectionsText({ injections: data }: RenderOptions): string {
  return `${printEdn(data === undefined ? null : dataLayer({ kind: "data", flag: "--injections", data }).map)}\n`;
}
