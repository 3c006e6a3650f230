// `porter build --watch`.
import type { BuildResult } from "../deliver/build-result.js";
import type { Report } from "../diagnostics/report.js";
import type { Host } from "../host/host.js";
import { buildProject } from "../project/build.js";
import type { BuildOptions } from "../project/build-options.js";
import { PROJECT_FILE } from "../project/project-file.js";
import type { PipeContents } from "../run/files.js";
import { type CommandOutputs, Run } from "../run/run.js";
import { nextChanges } from "./changes.js";
import { Inputs } from "./inputs.js";

export interface Round {
  /** The inputs whose change led to this build. */
  readonly changed: readonly string[];
  readonly report: Report;
  /** Undefined if the build failed. */
  readonly result: BuildResult | undefined;
  readonly milliseconds: number;
}

/** Builds, and builds again after each change, for as long as the caller takes rounds. */
export async function* watchProject(disk: Host, options: BuildOptions): AsyncGenerator<Round> {
  const pipes: PipeContents = new Map();
  const commandOutputs: CommandOutputs = new Map();
  let changed: string[] = [];
  for (;;) {
    if (changed.includes(options.config ?? PROJECT_FILE)) commandOutputs.clear();
    const start = Date.now();
    const inputs = new Inputs(disk);
    const run = new Run(inputs.host, options, { pipes, commandOutputs });
    const result = run.perform(() => buildProject(run, options));
    inputs.keepOnly(run.files);
    yield { changed, report: run.report, result, milliseconds: Date.now() - start };
    changed = await nextChanges(inputs);
  }
}
