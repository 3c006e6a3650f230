import type { BuildResult } from "../deliver/build-result.js";
import { buildProject } from "../project/build.js";
import type { BuildOptions } from "../project/build-options.js";
import { perform } from "./perform.js";

/**
 * Makes every output of `porter.edn` for every environment. It writes all that changed, or nothing.
 * It waits while another build of the project runs.
 *
 * @example build({ config: "deploy/porter.edn", env: "production" }).written
 * @throws {PorterError} with every problem of the run. Drift under `check` is no error: see `outdated`.
 */
export function build(options: BuildOptions = {}): BuildResult {
  const { written, unchanged, removed, outdated, diff } = perform(options, (run) => buildProject(run, options));
  return { written, unchanged, outdated, diff, ...(removed && { removed }) };
}
