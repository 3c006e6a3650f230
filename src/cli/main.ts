// Arguments in, exit status out.
import { diskHost } from "../host/disk.js";
import { rerunWithLargeStack } from "../host/large-stack.js";
import { packageVersion } from "../host/package.js";
import { holdInterrupts, releaseInterrupts } from "../host/signals.js";
import { printResult } from "../host/terminal.js";
import type { PipeContents } from "../run/files.js";
import { Run } from "../run/run.js";
import { build } from "./commands/build.js";
import { check } from "./commands/check.js";
import { completions } from "./commands/completions.js";
import { explain } from "./commands/explain.js";
import { init } from "./commands/init.js";
import { render } from "./commands/render.js";
import { finish, reportOf } from "./finish.js";
import { printHelp } from "./help.js";
import type { Handler } from "./outcome.js";
import { commandNamed, type Invocation, parseArguments } from "./parse.js";
import { reporterOf } from "./reporting.js";
import type { CommandName } from "./table.js";
import { contextOptions } from "./to-options.js";

const HANDLERS: Readonly<Record<Exclude<CommandName, "import" | "lsp">, Handler>> = {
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

export interface MainSetup {
  /** What pipes gave the first try, if this is the second, on a large stack. */
  readonly pipes?: PipeContents;
}

export async function main(args: readonly string[], setup: MainSetup = {}): Promise<number> {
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

async function execute(flags: Invocation, args: readonly string[], { pipes }: MainSetup): Promise<number> {
  const reporter = reporterOf(flags);
  const { name } = flags.command;
  // Most runs need none of these three, so each is loaded when it is asked for. The first two make many runs.
  // A server cannot start over when it runs out of stack, so it has the large one from the start.
  if (name === "lsp" && pipes === undefined) return rerunWithLargeStack(args, new Map());
  if (name === "lsp") return (await import("./commands/lsp.js")).lsp(flags);
  if (flags.isOn("watch")) return (await import("./commands/watch.js")).watch(flags, reporter);
  const handler = name === "import" ? (await import("./commands/import.js")).importCopies : HANDLERS[name];

  const run = new Run(diskHost(holdInterrupts), contextOptions(flags), { pipes, onlyChecks: name === "check" });
  const outcome = run.perform(() => handler(run, flags));
  await releaseInterrupts(outcome?.afterWriting === undefined);
  if (run.report.outOfStack && pipes === undefined) return rerunWithLargeStack(args, run.files.pipes);
  const commandStatus = outcome?.afterWriting && run.perform(outcome.afterWriting);
  const status = finish(run.report, reporter, flags, outcome?.summary);
  return commandStatus ?? status;
}
