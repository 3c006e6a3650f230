import { type Failure, failure } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import type { ProgramResult } from "../host/host.js";
import type { Run } from "../run/run.js";

const MOST_LINES = 30;
const LONGEST_LINE = 2000;
/** A value in text that may be cut short: between quotes, or bare after `:` or `=`. */
const VALUE = /"((?:[^"\\\n]|\\.)+)"(?!\s*:[\s"[{\d])|[:=] *([^\s"',{}[\]]+)(?= *(?:$|[,}]))/gm;

interface Details {
  /** Whether what it printed on stdout is secret. */
  readonly secret: boolean;
  readonly help?: readonly string[];
}

/** The failure of a program that was to give a layer, with what it said on stderr. */
export function programFailure(run: Run, message: string, result: ProgramResult, { secret, help }: Details): Failure {
  // A script that traces itself repeats on stderr what it had printed before it failed.
  if (secret) run.report.secrets.learn(() => ({ texts: valuesIn(result.stdout.toString()) }));
  const lines = result.stderr
    .toString()
    .split("\n")
    .filter((line) => line.trim() !== "");
  const notes = lines.slice(-MOST_LINES).map((line) => ({ message: userText(line.trimEnd()) }));
  if (lines.length > MOST_LINES) notes.unshift({ message: `${lines.length - MOST_LINES} earlier lines are left out` });
  const advice = result.fault?.reason.startsWith("did not end")
    ? ["to wait longer, give --limit program-seconds=N"]
    : [];
  return failure({ code: "program-failed", message, notes, help: [...(help ?? []), ...advice] });
}

function valuesIn(text: string): string[] {
  const lines = text.split("\n").map((line) => line.slice(0, LONGEST_LINE));
  return lines.flatMap((line) => [
    line,
    ...Array.from(line.matchAll(VALUE), ([, quoted, bare]) => quoted ?? bare ?? ""),
  ]);
}
