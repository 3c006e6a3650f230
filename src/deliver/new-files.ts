import { Failure, type Problem } from "../diagnostics/problem.js";
import type { OutputFile } from "../host/host.js";
import { isTaken } from "../host/paths.js";
import type { Run } from "../run/run.js";
import { findTargets } from "./targets.js";

/** Writes all of them or none, and overwrites nothing. `help` is the way out if one is there already. */
export function writeNewFiles(run: Run, files: readonly OutputFile[], help: string): void {
  const taken = files.filter(({ path }) => isTaken(run.host, path));
  const problems = taken.map(
    ({ path }): Problem => ({ code: "bad-destination", message: `${path} exists already`, help: [help] }),
  );
  if (problems.length > 0) throw new Failure(problems);
  run.host.write(findTargets(run, files));
}
