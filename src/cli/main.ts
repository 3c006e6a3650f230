// Arguments in, exit status out.

import { Failure } from "../diagnostics/problem.js";
import { Report } from "../diagnostics/report.js";
import { Files, type FilesSetup } from "../host/files.js";
import { rerunWithLargeStack } from "../host/large-stack.js";
import { packageVersion } from "../host/package.js";
import { holdInterrupts, releaseInterrupts } from "../host/signals.js";
import { printMessage, printResult } from "../host/terminal.js";
import { Run } from "../run/run.js";
import { build } from "./commands/build.js";
import { check } from "./commands/check.js";
import { completions } from "./commands/completions.js";
import { explain } from "./commands/explain.js";
import { init } from "./commands/init.js";
import { render } from "./commands/render.js";
import { printHelp } from "./help.js";
import type { Handler, Outcome } from "./outcome.js";
import { commandNamed, type Invocation, parseArguments } from "./parse.js";
import { reportText } from "./report-text.js";
import { type Reporter, reporterOf } from "./reporting.js";
import type { CommandName } from "./table.js";
import { contextOptions } from "./to-options.js";

const BAD_INPUT = 1;
const BAD_USAGE = 2;

const HANDLERS: Readonly<Record<CommandName, Handler>> = {
  render,
  check,
  build,
  explain,
  init,
  completions,
  help: (_run, flags) => {
    printHelp(commandNamed(flags.argument ?? "render"));
    return {};
  },
};

/** `setup` has `pipes` when this is the second try, on a large stack. */
export async function main(args: readonly string[], setup: FilesSetup = {}): Promise<number> {
  try {
    if (args[0] === "--version" || args[0] === "-v") {
      printResult(`porter ${packageVersion()}\n`);
      return 0;
    }
    const flags = parseArguments(args.length === 0 ? ["help"] : args);
    if (!flags.isOn("help")) return await execute(flags, args, setup);
    printHelp(flags.command);
    return 0;
  } catch (caught) {
    return finish(reportOf(caught), "pretty", undefined);
  }
}

async function execute(flags: Invocation, args: readonly string[], setup: FilesSetup): Promise<number> {
  const reporter = reporterOf(flags);
  const run = new Run(contextOptions(flags), new Files(setup));
  run.beforeWriting = holdInterrupts;
  const outcome = run.perform(() => HANDLERS[flags.command.name](run, flags));
  await releaseInterrupts(outcome?.afterWriting === undefined);
  if (run.report.outOfStack && setup.pipes === undefined) return rerunWithLargeStack(args, run.files.pipes);
  if (outcome?.afterWriting !== undefined) run.perform(outcome.afterWriting);

  const status = finish(run.report, reporter, flags, outcome);
  return run.commandStatus ?? status;
}

function finish(report: Report, reporter: Reporter, flags: Invocation | undefined, outcome?: Outcome): number {
  const all = report.diagnostics();
  const isStrict = flags?.isOn("strict") === true;
  const shown = flags?.isOn("onlyShowErrors") && !isStrict ? all.filter(({ severity }) => severity === "error") : all;
  const isResult = reporter === "json" && flags?.command.name === "check";
  if (isResult || shown.length > 0) {
    const print = isResult ? printResult : printMessage;
    print(reportText(reporter, shown, report.validity()));
  }

  if (all.some(({ code }) => code === "usage")) return BAD_USAGE;
  if (report.hasErrors || (isStrict && all.length > 0)) return BAD_INPUT;
  const wouldSpoilJson = isResult || (reporter === "json" && shown.length > 0);
  if (outcome?.summary !== undefined && !wouldSpoilJson) printMessage(outcome.summary);
  return 0;
}

function reportOf(caught: unknown): Report {
  const report = new Report();
  if (caught instanceof Failure) for (const problem of caught.problems) report.add(problem);
  else {
    const help = ["this is a fault in porter, not in your files: please report it, with the command that you ran"];
    report.add({
      code: "internal",
      message: `porter failed: ${caught instanceof Error ? caught.message : caught}`,
      help,
    });
  }
  return report;
}
