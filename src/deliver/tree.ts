// What is done with a project's plan: its files are written, compared with those that are there, or only checked.
import { secretTexts } from "../context/secret-texts.js";
import { MASK } from "../diagnostics/user-text.js";
import { isStream } from "../host/destinations.js";
import type { Target } from "../host/host.js";
import type { Plan } from "../pipeline/job.js";
import type { Run } from "../run/run.js";
import type { BuildResult } from "./build-result.js";
import { depfileText } from "./depfile.js";
import { unifiedDiff } from "./diff.js";
import { type PlannedFile, plannedFiles } from "./planned-file.js";
import { currentBytes, findTargets, isUpToDate } from "./targets.js";

export interface TreeOptions {
  readonly projectFile: string;
  readonly manifest: string | undefined;
  /** Whether the plan has every environment of the project. */
  readonly isWhole: boolean;
  readonly depfile?: string | undefined;
  readonly diff?: boolean | undefined;
  readonly force?: boolean | undefined;
}

/** Writes the files that have changed. Undefined, with nothing written, if the run has failed. */
export function writeTree(run: Run, plan: Plan, { depfile }: TreeOptions): BuildResult | undefined {
  const files = plannedFiles(plan.outputs);
  const rule = depfile === undefined ? [] : [{ path: depfile, text: depfileText(depfile, run.files) }];
  const targets = findTargets(run, [...files, ...rule]);
  if (run.report.hasFailed) return undefined;
  const outputs = targets.slice(0, files.length);
  const changed = new Set(outputs.filter((target) => !isUpToDate(run.host, target)));
  // The depfile is written each time: it is the target that Make looks at.
  run.host.write([...changed, ...targets.slice(files.length)]);
  const unchanged = outputs.filter((target) => !changed.has(target));
  return { written: namesOf(run, changed), unchanged: namesOf(run, unchanged), outdated: [], diff: "" };
}

/** Tells what a build would change. Undefined if the run has failed. */
export function compareTree(run: Run, plan: Plan, { diff }: TreeOptions): BuildResult | undefined {
  const targets = findTargets(run, plannedFiles(plan.outputs));
  if (run.report.hasFailed) return undefined;
  const changed = new Set(targets.filter((target) => !isStream(target) && !isUpToDate(run.host, target)));
  const unchanged = targets.filter((target) => !changed.has(target));
  return {
    written: [],
    unchanged: namesOf(run, unchanged),
    outdated: namesOf(run, changed),
    diff: diff ? diffOf(run, plan, [...changed]) : "",
  };
}

/** Reports what would keep a build from writing. */
export function checkTree(run: Run, plan: Plan, _options: TreeOptions): void {
  const { report, host } = run;
  for (const target of report.attempt(() => findTargets(run, plannedFiles(plan.outputs))) ?? []) {
    if (!isUpToDate(host, target)) report.attempt(() => host.checkWritable(target));
  }
}

function nameOf(run: Run, { file }: Target): string {
  return file.secretPath && !run.options.showSecrets ? MASK : file.path;
}

function namesOf(run: Run, targets: Iterable<Target>): string[] {
  return Array.from(targets, (target) => nameOf(run, target));
}

function diffOf(run: Run, plan: Plan, targets: readonly Target<PlannedFile>[]): string {
  const known = new Set(plan.contexts.flatMap(({ resolver }) => secretTexts(resolver.layers)));
  const masking = run.options.showSecrets ? undefined : { known };
  const diffs = targets.map((target) => {
    const old = currentBytes(run.host, target)?.toString();
    return modeChange(target) + unifiedDiff(nameOf(run, target), old, target.file, masking);
  });
  return diffs.join("");
}

/** As git shows it, before a file's diff. */
function modeChange({ stats, file }: Target): string {
  const old = stats?.permissions;
  if (old === undefined || file.mode === undefined || old === file.mode) return "";
  return `old mode 0${old.toString(8)}\nnew mode 0${file.mode.toString(8)}\n`;
}
