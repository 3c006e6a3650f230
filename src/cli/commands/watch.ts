import type { BuildResult } from "../../deliver/build-result.js";
import { printable } from "../../diagnostics/excerpt.js";
import { diskHost } from "../../host/disk.js";
import { printMessage } from "../../host/terminal.js";
import { whenToldToEnd } from "../../host/watching.js";
import { usageFailure } from "../../run/option-values.js";
import { type Round, watchProject } from "../../watch/watch.js";
import { BAD_USAGE, finish } from "../finish.js";
import type { Invocation } from "../parse.js";
import { counted, type Reporter } from "../reporting.js";
import { buildOptions } from "../to-options.js";

const FILES_NAMED = 3;

export function watch(flags: Invocation, reporter: Reporter): Promise<number> {
  if (flags.isOn("check") || flags.isOn("diff")) {
    throw usageFailure("--watch writes files, and --check and --diff write none: give one");
  }
  // A build never yields, so one that is in progress goes on to its end.
  return Promise.race([whenToldToEnd().then(() => 0), reportRounds(flags, reporter)]);
}

/** Ends only for bad usage, which no change to a file can mend. */
async function reportRounds(flags: Invocation, reporter: Reporter): Promise<number> {
  for await (const round of watchProject(diskHost(), buildOptions(flags))) {
    if (finish(round.report, reporter, flags) === BAD_USAGE) break;
    printMessage(`${printable(lineFor(round))}\n`);
  }
  return BAD_USAGE;
}

function lineFor({ changed, result, milliseconds }: Round): string {
  const cause = changed.length === 0 ? "watching" : `${named(changed)} changed`;
  return `${cause}: ${result === undefined ? "failed, and wrote nothing" : effectOf(result)} (${milliseconds} ms)`;
}

function effectOf({ written, removed = [], unchanged }: BuildResult): string {
  const effects: string[] = [];
  if (written.length > 0) effects.push(`wrote ${named(written)}`);
  if (removed.length > 0) effects.push(`removed ${named(removed)}`);
  return effects.length === 0 ? `${counted(unchanged.length, "file")} up to date` : effects.join(", and ");
}

function named(paths: readonly string[]): string {
  return paths.length <= FILES_NAMED ? paths.join(", ") : counted(paths.length, "file");
}
