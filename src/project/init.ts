import { join, relative } from "node:path";
import { Failure, type Problem } from "../diagnostics/problem.js";
import { findTargets } from "../generate/render.js";
import { packagePath } from "../host/package.js";
import { filesBelow, isTaken } from "../host/paths.js";
import { writeTargets } from "../host/write.js";
import type { Run } from "../run/run.js";

/** Copies the starter project into `folder`, and gives the paths that it wrote. It writes all of them or none. */
export function initProject(run: Run, folder: string): string[] {
  const starter = packagePath("templates/starter");
  const files = filesBelow(starter).map((file) => ({
    path: join(folder, relative(starter, file)),
    text: run.templateSource(file).text,
  }));
  const help = ["init overwrites nothing: name another folder, as in porter init config"];
  const taken = files.filter(({ path }) => isTaken(path));
  const problems = taken.map(
    ({ path }): Problem => ({ code: "bad-destination", message: `${path} exists already`, help }),
  );
  if (problems.length > 0) throw new Failure(problems);
  writeTargets(findTargets(run, files), { beforeStaging: run.beforeWriting });
  return files.map(({ path }) => path);
}
