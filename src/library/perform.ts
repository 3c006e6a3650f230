// What every function of the library does around its own work.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { PorterError } from "../diagnostics/porter-error.js";
import { diskHost } from "../host/disk.js";
import type { ContextOptions } from "../run/options.js";
import { Run, type RunOptions, type RunSetup } from "../run/run.js";

type CallOptions = RunOptions & Pick<ContextOptions, "onWarning">;

/** Does `work` in a run of its own, and throws if that run has failed. Only then may `work` give undefined. */
export function perform<T>(options: CallOptions, work: (run: Run) => T | undefined, setup?: RunSetup): T {
  const run = new Run(diskHost(), options, setup);
  const result = run.perform(() => work(run));
  const faults = faultsOf(run, options);
  if (result === undefined || run.report.hasFailed) throw new PorterError(faults);
  return result;
}

/** Does `work` in a run that only checks, and gives that run and what would make it fail. */
export function performCheck(options: CallOptions, work: (run: Run) => void): { run: Run; faults: Diagnostic[] } {
  const run = new Run(diskHost(), options, { onlyChecks: true });
  run.perform(() => work(run));
  return { run, faults: faultsOf(run, options) };
}

/** Hands over the warnings, and gives the errors: under `strict`, the warnings too. */
function faultsOf({ report }: Run, { onWarning }: CallOptions): Diagnostic[] {
  const all = report.diagnostics();
  for (const diagnostic of all) if (diagnostic.severity === "warning") onWarning?.(diagnostic);
  return all.filter(({ severity }) => report.strict || severity === "error");
}
