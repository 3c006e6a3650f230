import type { SpawnSyncReturns } from "node:child_process";
import { delimiter, isAbsolute } from "node:path";
import type { CommandFault, ProgramRequest, ProgramResult } from "./host.js";
import { errorCode, reasonFor } from "./system-error.js";

const CANNOT_EXECUTE = 126;
const NOT_FOUND = 127;
const KILLED_BY_SIGNAL = 128;

const childProcess = (): typeof import("node:child_process") => require("node:child_process");
const os = (): typeof import("node:os") => require("node:os");

export function runCommand(program: string, args: readonly string[]): CommandFault | undefined {
  return faultOf(childProcess().spawnSync(program, args, { stdio: "inherit" }));
}

export function capture({ program, args, folder, input, seconds, maxBytes }: ProgramRequest): ProgramResult {
  const result = childProcess().spawnSync(program, args, {
    cwd: folder,
    env: withAbsolutePath(process.env),
    input,
    timeout: seconds * 1000,
    killSignal: "SIGKILL",
    maxBuffer: maxBytes,
  });
  const printed = { stdout: result.stdout ?? Buffer.alloc(0), stderr: result.stderr ?? Buffer.alloc(0) };
  const stopped = (reason: string): ProgramResult => ({ ...printed, fault: { status: KILLED_BY_SIGNAL, reason } });
  if (errorCode(result.error) === "ETIMEDOUT") return stopped(`did not end within ${seconds} seconds`);
  if (errorCode(result.error) === "ENOBUFS") return stopped(`printed more than ${maxBytes} bytes`);
  return { ...printed, fault: faultOf(result) };
}

/** An empty or a relative entry of the PATH would find a project's own file by the name of a program that is allowed. */
function withAbsolutePath(variables: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  if (variables.PATH === undefined) return variables;
  const folders = variables.PATH.split(delimiter).filter((folder) => isAbsolute(folder));
  // An empty PATH means the working folder too.
  return { ...variables, PATH: folders.length > 0 ? folders.join(delimiter) : os().devNull };
}

function faultOf({ error, status, signal }: SpawnSyncReturns<Buffer>): CommandFault | undefined {
  if (errorCode(error) === "ENOENT") return { status: NOT_FOUND, reason: "is not a program that can be found" };
  // A program may end without reading all of its input, and then its own status tells more.
  if (error !== undefined && errorCode(error) !== "EPIPE") {
    return { status: CANNOT_EXECUTE, reason: `cannot be run: ${reasonFor(error)}` };
  }
  if (signal !== null) {
    return { status: KILLED_BY_SIGNAL + os().constants.signals[signal], reason: `was ended by ${signal}` };
  }
  return status === 0 ? undefined : { status: status ?? 1, reason: `ended with status ${status}` };
}
