import { join } from "node:path";
import { writeNewFiles } from "../deliver/new-files.js";
import { starterFiles } from "../host/package.js";
import type { Run } from "../run/run.js";

/** Copies the starter project into `folder`, and gives the paths that it wrote. */
export function initProject(run: Run, folder: string): string[] {
  const files = starterFiles().map(({ path, text }) => ({ path: join(folder, path), text }));
  writeNewFiles(run, files, "init overwrites nothing: name another folder, as in porter init config");
  return files.map(({ path }) => path);
}
