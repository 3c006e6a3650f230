// One output from start to end: context, text, destination, commands.

import type { Resolver } from "../context/resolver.js";
import type { Scope } from "../context/scope.js";
import { gather } from "../diagnostics/gather.js";
import { type OutputFile, type Target, TargetFinder } from "../host/targets.js";
import { printResult } from "../host/terminal.js";
import { writeTargets } from "../host/write.js";
import { formatFor, modeOf, usageFailure } from "../run/option-values.js";
import type { RenderOptions } from "../run/options.js";
import type { Run } from "../run/run.js";
import type { CommandLine } from "./command-lines.js";
import { runCommands, splitCommands } from "./command-lines.js";
import type { Content } from "./content.js";
import { depfileText } from "./depfile.js";
import { produce, type Recipe } from "./produce.js";

/** An output that is known to be good, and has not yet gone anywhere. */
export interface Prepared {
  readonly text: string;
  readonly targets: readonly Target[];
  readonly commands: readonly CommandLine[];
}

function destOf({ dest, output }: RenderOptions): string | undefined {
  return dest ?? output;
}

/** Also refuses options that make no sense, so call it before the work begins. */
export function recipeFor(content: Content, options: RenderOptions): Recipe {
  const { depfile, mode, exec, format, validate = true } = options;
  const dest = destOf(options);
  if (dest === undefined && depfile !== undefined) throw usageFailure("--depfile needs --dest, the target of its rule");
  if (dest === undefined && modeOf(mode) !== undefined) {
    throw usageFailure("--mode needs --dest, the file that gets it");
  }
  if (dest === "") throw usageFailure("--dest needs the path of a file");
  if (content.kind === "template") {
    return { content, format: formatFor(format ?? "text", dest), validate, keepPieces: exec };
  }
  if (exec) throw usageFailure("--exec needs a template, not --value");
  return { content, format: formatFor(format ?? "edn", dest), validate };
}

export function prepare(
  run: Run,
  recipe: Recipe,
  options: RenderOptions,
  resolver: Resolver,
  scope: Scope = resolver.rootScope,
): Prepared {
  const { text, pieces } = produce(run, recipe, resolver, scope);
  const { depfile } = options;
  const dest = destOf(options);
  const files: OutputFile[] = [];
  if (dest !== undefined) files.push({ path: dest, text, mode: modeOf(options.mode) });
  if (dest !== undefined && depfile !== undefined) files.push({ path: depfile, text: depfileText(dest, run.files) });
  const commands = pieces === undefined ? [] : splitCommands(pieces);
  return { text, commands, targets: findTargets(run, files) };
}

export function findTargets<File extends OutputFile>(run: Run, files: readonly File[]): Target<File>[] {
  const finder = new TargetFinder(run.files);
  return gather(files.map((file) => () => finder.find(file)));
}

/** Writes and prints, unless the run has met an error. Gives the function that runs the commands. */
export function deliver(run: Run, { text, targets, commands }: Prepared, options: RenderOptions): () => void {
  run.report.stopOnErrors();
  // The file comes first, since a command may read it. If one fails, the run has failed, and the old file comes back.
  const undo = writeTargets(targets, { beforeStaging: run.beforeWriting, mayBeUndone: commands.length > 0 });
  if (options.print) printResult(`${text}\n`);
  return () => {
    try {
      if (commands.length > 0) runCommands(run, commands);
    } catch (caught) {
      undo();
      throw caught;
    }
  };
}
