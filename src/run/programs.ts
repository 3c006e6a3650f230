// The programs that a project runs: validators, command layers and sops.
import { currentLimits } from "../diagnostics/budget.js";
import { userText } from "../diagnostics/user-text.js";
import { shellWord } from "../formats/shell/quoting.js";
import type { ProgramRequest, ProgramResult } from "../host/host.js";
import { denied } from "./grants.js";
import type { Run } from "./run.js";

export function mayRun(run: Run, program: string): boolean {
  return run.grants.programs.includes(program);
}

export function requireGrant(run: Run, program: string): void {
  if (mayRun(run, program)) return;
  throw denied(`the program ${userText(program)} may not be run`, `--allow-run ${userText(shellWord(program))}`);
}

/** Runs a program that the user has allowed, within the run's limits. Its own failure is in the result. */
export function runProgram(run: Run, request: Omit<ProgramRequest, "seconds" | "maxBytes">): ProgramResult {
  requireGrant(run, request.program);
  const limits = currentLimits();
  return run.host.capture({ ...request, seconds: limits["program-seconds"], maxBytes: limits["context-bytes"] });
}
