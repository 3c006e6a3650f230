// What the user has allowed. Only flags and the environment can allow anything: a file cannot.
import { type Failure, failure } from "../diagnostics/problem.js";
import type { Host } from "../host/host.js";
import { listOf } from "./option-values.js";
import type { ContextOptions } from "./options.js";

export interface Grants {
  /** Patterns for the names of environment variables. */
  readonly variables: readonly string[];
  readonly folders: readonly string[];
  readonly programs: readonly string[];
}

export function grantsOf(options: Pick<ContextOptions, "allowEnv" | "allowRead" | "allowRun">, host: Host): Grants {
  const fromEnvironment = host.environmentVariable("PORTER_ALLOW_RUN")?.split(",") ?? [];
  const programs = [...listOf(options.allowRun), ...fromEnvironment.map((name) => name.trim())];
  return {
    variables: listOf(options.allowEnv),
    folders: listOf(options.allowRead),
    programs: programs.filter((name) => name !== ""),
  };
}

/** `flag` is what would allow it. */
export function denied(message: string, flag: string): Failure {
  return failure({ code: "access-denied", message, help: [`to allow it, give ${flag}`] });
}
