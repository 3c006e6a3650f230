// How a run ends: what is said, and the exit status.
import { printable } from "../diagnostics/excerpt.js";
import { Failure } from "../diagnostics/problem.js";
import { Report } from "../diagnostics/report.js";
import { printMessage, printResult } from "../host/terminal.js";
import type { Invocation } from "./parse.js";
import { reportText } from "./report-text.js";
import type { Reporter } from "./reporting.js";

const BAD_INPUT = 1;
export const BAD_USAGE = 2;

/** Prints the report, and `summary` if the run has succeeded. Gives the exit status. */
export function finish(report: Report, reporter: Reporter, flags: Invocation | undefined, summary = ""): number {
  const all = report.diagnostics();
  const isQuiet = flags?.isOn("onlyShowErrors") === true;
  const shown = isQuiet && !report.strict ? all.filter(({ severity }) => severity === "error") : all;
  const isResult = reporter === "json" && flags?.command.name === "check";
  if (isResult || shown.length > 0) {
    const print = isResult ? printResult : printMessage;
    print(reportText(reporter, shown, report.validity()));
  }

  const wouldSpoilJson = !isResult && reporter === "json" && shown.length > 0;
  const notices = [...report.notices].map((notice) => `note: ${printable(notice)}\n`);
  if (!report.hasErrors && report.hasFailed && reporter === "pretty" && flags?.command.name !== "check") {
    notices.push("\nnothing was written: this run is strict, so a warning stops it\n");
  }
  const closing = notices.join("") + (report.hasFailed || isResult ? "" : summary);
  if (closing !== "" && !isQuiet && !wouldSpoilJson) printMessage(closing);

  if (all.some(({ code }) => code === "usage")) return BAD_USAGE;
  return report.hasFailed ? BAD_INPUT : 0;
}

/** For what was thrown outside a run, or through it. */
export function reportOf(caught: unknown): Report {
  const report = new Report();
  if (caught instanceof Failure) {
    for (const problem of caught.problems) report.add(problem);
  } else {
    const message = `porter failed: ${caught instanceof Error ? caught.message : caught}`;
    const help = ["this is a fault in porter, not in your files: please report it, with the command that you ran"];
    report.add({ code: "internal", message, help });
  }
  return report;
}
