// What `render` does with its output: it writes it, prints it, and runs it.
import type { OutputFile, Target } from "../host/host.js";
import type { Output, Plan } from "../pipeline/job.js";
import type { RenderOptions } from "../run/options.js";
import type { Run } from "../run/run.js";
import { type CommandLine, runCommands, splitCommands } from "./command-lines.js";
import { depfileText } from "./depfile.js";
import { plannedFiles } from "./planned-file.js";
import { findTargets } from "./targets.js";

type DeliveryOptions = Pick<RenderOptions, "depfile" | "print">;

export interface Delivered {
  readonly text: string;
  /** Gives the exit status of the command that failed, if one did. Its problem is then in the run's report. */
  runCommands(): number | undefined;
}

/** Writes and prints the plan's one output. Undefined, with nothing done, if the run has failed. */
export function deliverOutput(run: Run, plan: Plan, options: DeliveryOptions): Delivered | undefined {
  const { report, host } = run;
  const [output] = plan.outputs;
  const prepared = output && report.attempt(() => prepare(run, output, options), output.env);
  if (output === undefined || prepared === undefined || report.hasFailed) return undefined;

  // The file comes first, since a command may read it. If one fails, the run has failed, and the old file comes back.
  const undo = host.write(prepared.targets, { mayBeUndone: prepared.commands.length > 0 });
  if (options.print) host.print(`${output.text}\n`);
  return {
    text: output.text,
    runCommands: () => {
      const failed = runCommands(host, prepared.commands);
      if (failed === undefined) return undefined;
      undo();
      report.add(failed.problem);
      return failed.status;
    },
  };
}

/** Reports what would keep each output from being delivered. */
export function checkOutputs(run: Run, plan: Plan, options: DeliveryOptions): void {
  for (const output of plan.outputs) {
    run.report.attempt(() => {
      for (const target of prepare(run, output, options).targets) run.host.checkWritable(target);
    }, output.env);
  }
}

function prepare(
  run: Run,
  output: Output,
  { depfile }: DeliveryOptions,
): { targets: readonly Target[]; commands: readonly CommandLine[] } {
  const files: OutputFile[] = plannedFiles([output]);
  const { dest } = output.job;
  if (dest !== undefined && depfile !== undefined)
    files.push({ path: depfile, text: depfileText(dest.path, run.files) });
  const commands = output.pieces === undefined ? [] : splitCommands(output.pieces);
  return { commands, targets: findTargets(run, files) };
}
