import type { BuildResult } from "../../deliver/build-result.js";
import { isTerminal, printMessage, STDERR } from "../../host/terminal.js";
import { buildProject } from "../../project/build.js";
import type { Run } from "../../run/run.js";
import type { Outcome } from "../outcome.js";
import type { Invocation } from "../parse.js";
import { counted } from "../reporting.js";
import { buildOptions } from "../to-options.js";

const FILES_LISTED = 12;
const PROGRESS_AFTER_MS = 300;
const PROGRESS_EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

export function build(run: Run, flags: Invocation): Outcome {
  const options = buildOptions(flags);
  const result = withProgress((onJob) => buildProject(run, options, onJob));
  if (result === undefined) return {};
  if (result.diff !== "") run.host.print(result.diff);
  const help = [options.diff ? "porter build updates it" : "porter build updates it, and --diff shows how"];
  for (const path of result.outdated) {
    run.report.add({ code: "drift", message: `${path} is missing or out of date`, help });
  }
  return { summary: summaryOf(result) };
}

function summaryOf({ written, unchanged }: BuildResult): string {
  if (written.length === 0) return `${counted(unchanged.length, "file")} up to date\n`;
  const list = written.length <= FILES_LISTED ? written.map((path) => `wrote ${path}\n`).join("") : "";
  return `${list}${counted(written.length, "file")} written, ${unchanged.length} unchanged\n`;
}

/** Shows a count on a terminal, once the build has taken long enough to be noticed. */
function withProgress<T>(work: (onJob: () => void) => T): T {
  let nextAt = Date.now() + PROGRESS_AFTER_MS;
  let isShown = false;
  let count = 0;
  try {
    return work(() => {
      count++;
      if (Date.now() < nextAt) return;
      isShown ||= isTerminal(STDERR);
      nextAt = isShown ? Date.now() + PROGRESS_EVERY_MS : Number.POSITIVE_INFINITY;
      if (isShown) printMessage(`${CLEAR_LINE}rendered ${counted(count, "file")}`);
    });
  } finally {
    if (isShown) printMessage(CLEAR_LINE);
  }
}
