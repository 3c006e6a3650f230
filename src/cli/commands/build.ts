import type { BuildResult, TreeResult } from "../../deliver/build-result.js";
import type { Problem } from "../../diagnostics/problem.js";
import { isTerminal, printMessage, STDERR } from "../../host/terminal.js";
import { buildProject } from "../../project/build.js";
import type { BuildOptions } from "../../project/build-options.js";
import type { Run } from "../../run/run.js";
import type { Outcome } from "../outcome.js";
import type { Invocation } from "../parse.js";
import { counted, reporterOf } from "../reporting.js";
import { buildOptions } from "../to-options.js";

const FILES_LISTED = 12;
const PROGRESS_AFTER_MS = 300;
const PROGRESS_EVERY_MS = 100;
const WAIT_NOTICE_AFTER_MS = 1000;
const CLEAR_LINE = "\r\x1b[K";

export function build(run: Run, flags: Invocation): Outcome {
  const options = buildOptions(flags);
  const onWait = reporterOf(flags) === "json" ? undefined : waitNotice();
  const result = withProgress((onJob) => buildProject(run, options, onJob, onWait));
  if (result === undefined) return {};
  if (result.diff !== "") run.host.print(result.diff);
  for (const path of result.outdated) run.report.add(driftOf(path, result, options));
  return { summary: summaryOf(result) };
}

function driftOf(path: string, { stale, edited }: TreeResult, { diff }: BuildOptions): Problem {
  const isStale = stale?.has(path) === true;
  const remedy = `${isStale ? "removes" : "updates"} it${diff ? "" : ", and --diff shows how"}`;
  if (edited?.has(path)) {
    const message = `${path} was edited by hand${isStale ? ", and no output makes it any more" : ""}`;
    return { code: "drift", message, help: [`porter build fails with edited-output; --force ${remedy}`] };
  }
  const message = isStale ? `no output makes ${path} any more` : `${path} is missing or out of date`;
  return { code: "drift", message, help: [`porter build ${remedy}`] };
}

function summaryOf({ written, unchanged, removed = [] }: BuildResult): string {
  if (written.length + removed.length === 0) return `${counted(unchanged.length, "file")} up to date\n`;
  const wrote = written.length <= FILES_LISTED ? written.map((path) => `wrote ${path}\n`) : [];
  // However many there are: nothing else tells afterwards which files these were.
  const gone = removed.map((path) => `removed ${path}\n`);
  const counts = `${counted(written.length, "file")} written, ${unchanged.length} unchanged`;
  return `${wrote.join("")}${gone.join("")}${counts}${removed.length > 0 ? `, ${removed.length} removed` : ""}\n`;
}

/** Says once why nothing happens, when the wait is long enough to be noticed. */
function waitNotice(): (holder: number) => void {
  let sayAt = Date.now() + WAIT_NOTICE_AFTER_MS;
  return (holder) => {
    if (Date.now() < sayAt) return;
    sayAt = Number.POSITIVE_INFINITY;
    printMessage(`waiting for another build of this project (process ${holder})\n`);
  };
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
