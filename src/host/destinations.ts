// What every host knows about a destination.
import { type Failure, failure } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import type { OutputFile, Target } from "./host.js";

export function destinationFailure(
  file: OutputFile,
  reason: string,
  code: "bad-destination" | "write-failed" = "bad-destination",
): Failure {
  return failure({
    code,
    message: `cannot write ${userText(file.path)}: ${reason}`,
    span: file.span,
    secret: file.secretPath,
  });
}

/** Whether it is written in place because it is no regular file. */
export function isStream({ stats, descriptor }: Target): boolean {
  return descriptor !== undefined || (stats !== undefined && stats.kind !== "file");
}
