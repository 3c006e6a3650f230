import { type Failure, failure } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import type { ProgramResult } from "../host/host.js";
import type { Run } from "../run/run.js";

const MOST_LINES = 30;
const LONGEST_LINE = 2000;
/** In text that may be cut short: a string, which is a key if a colon follows, or a bare word after `:` or `=`. */
const TOKEN = /"((?:[^"\\]|\\.)*)"(:|\s+:\s)?|[:=] *([^\s"',{}[\]]+)(?= *(?:$|[,}]))/g;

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
  return text.split("\n").flatMap((line) => {
    const tokens = [...line.slice(0, LONGEST_LINE).matchAll(TOKEN)];
    return [line, ...tokens.flatMap(([, quoted, colon, bare]) => (colon === undefined ? (quoted ?? bare ?? []) : []))];
  });
}
