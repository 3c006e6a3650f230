import { type Content, fileContent } from "../../generate/content.js";
import { contextText, injectionsText } from "../../generate/inspect.js";
import { openContext } from "../../generate/open-context.js";
import { deliver, prepare, recipeFor } from "../../generate/render.js";
import { printResult } from "../../host/terminal.js";
import { envName, usageFailure } from "../../run/option-values.js";
import type { RenderOptions } from "../../run/options.js";
import type { Run } from "../../run/run.js";
import type { Outcome } from "../outcome.js";
import type { Invocation } from "../parse.js";
import { CONTENT_FLAGS, inlineContents, renderOptions, stdinContent } from "../to-options.js";

export function render(run: Run, flags: Invocation): Outcome {
  const options = renderOptions(flags);
  if (flags.isOn("printCtx") || flags.isOn("printInjections")) return inspect(run, flags, options);

  const { report } = run;
  const env = options.env === undefined ? undefined : envName(options.env);
  const recipe = report.attempt(() => recipeFor(contentOf(run, flags, options), options));
  if (report.stopped) return {};
  const resolver = report.attempt(() => openContext(run, options), env);
  const prepared = recipe && resolver && report.attempt(() => prepare(run, recipe, options, resolver), env);
  if (prepared === undefined) return {};

  const runCommands = deliver(run, prepared, options);
  if (options.dest === undefined && !options.print && !options.exec) printResult(prepared.text);
  return options.exec ? { afterWriting: runCommands } : {};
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
  const context = flags.isOn("printCtx") ? contextText(run, openContext(run, options), options) : "";
  run.report.stopOnErrors();
  printResult(injections + context);
  const skipsOutput = options.dest !== undefined || options.exec;
  return { summary: skipsOutput ? "with --print-ctx or --print-injections, nothing is written or run\n" : undefined };
}
