// One command, in a run of its own.
import { diskHost } from "../host/disk.js";
import { rerunWithLargeStack } from "../host/large-stack.js";
import { holdInterrupts, releaseInterrupts } from "../host/signals.js";
import type { PipeContents } from "../run/files.js";
import { Run } from "../run/run.js";
import { finish, reportOf } from "./finish.js";
import type { Handler } from "./outcome.js";
import type { Invocation } from "./parse.js";
import { reporterOf } from "./reporting.js";
import { contextOptions } from "./to-options.js";

export interface MainSetup {
  /** What pipes gave the first try, if this is the second, on a large stack. */
  readonly pipes?: PipeContents;
}

export async function execute(
  handler: Handler,
  flags: Invocation,
  args: readonly string[],
  { pipes }: MainSetup,
): Promise<number> {
  const reporter = reporterOf(flags);
  const onlyChecks = flags.command.name === "check";
  const run = new Run(diskHost(holdInterrupts), contextOptions(flags), { pipes, onlyChecks });
  const outcome = run.perform(() => handler(run, flags));
  await releaseInterrupts(outcome?.afterWriting === undefined);
  if (run.report.outOfStack && pipes === undefined) return rerunWithLargeStack(args, run.files.pipes);
  const commandStatus = outcome?.afterWriting && run.perform(outcome.afterWriting);
  const status = finish(run.report, reporter, flags, outcome?.summary);
  return commandStatus ?? status;
}

/** Turns whatever `work` throws into a message and an exit status, so that no user sees a stack trace. */
export async function reportingFaults(work: () => Promise<number>): Promise<number> {
  try {
    return await work();
  } catch (caught) {
    return finish(reportOf(caught), "pretty", undefined);
  }
}
