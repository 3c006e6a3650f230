import type * as childProcess from "node:child_process";
import { createRequire } from "node:module";
import type * as os from "node:os";
import { errorCode, reasonFor } from "./system-error.js";

const CANNOT_EXECUTE = 126;
const NOT_FOUND = 127;
const KILLED_BY_SIGNAL = 128;

export interface CommandFault {
  /** As a shell would report it. */
  readonly status: number;
  /** Completes a sentence that starts with the program's name. */
  readonly reason: string;
}

/** Runs a program with no shell, on the user's own stdin, stdout and stderr. */
export function runCommand(program: string, args: readonly string[]): CommandFault | undefined {
  const require = createRequire(import.meta.url);
  const { spawnSync }: typeof childProcess = require("node:child_process");
  const { error, status, signal } = spawnSync(program, args, { stdio: "inherit" });
  if (errorCode(error) === "ENOENT") return { status: NOT_FOUND, reason: "is not a program that can be found" };
  if (error !== undefined) return { status: CANNOT_EXECUTE, reason: `cannot be run: ${reasonFor(error)}` };
  if (signal !== null) {
    const { constants }: typeof os = require("node:os");
    return { status: KILLED_BY_SIGNAL + constants.signals[signal], reason: `was ended by ${signal}` };
  }
  return status === 0 ? undefined : { status: status ?? 1, reason: `ended with status ${status}` };
}
