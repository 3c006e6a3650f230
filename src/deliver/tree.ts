// What is done with a project's plan: its files are written, compared with those that are there, or only checked.
import { isStream } from "../host/destinations.js";
import type { Target } from "../host/host.js";
import type { Plan } from "../pipeline/job.js";
import type { Run } from "../run/run.js";
import type { TreeResult } from "./build-result.js";
import { type Changes, type ChangesSetup, editsOf, findChanges } from "./changes.js";
import { depfileText } from "./depfile.js";
import { plannedFiles, shownPath } from "./planned-file.js";
import { treeDiff } from "./tree-diff.js";
import { noteSkippedValidators, requireValidators, runValidators } from "./validators.js";

export interface TreeOptions extends ChangesSetup {
  readonly depfile?: string | undefined;
  readonly diff?: boolean | undefined;
}

/** Writes the files that have changed, and removes the stale. Undefined, with nothing done, if the run has failed. */
export function writeTree(run: Run, plan: Plan, options: TreeOptions): TreeResult | undefined {
  const { host, report } = run;
  const { depfile } = options;
  const files = plannedFiles(plan.outputs);
  // The depfile is written each time: it is the target that Make looks at.
  const rule = depfile === undefined ? [] : [{ path: depfile, text: depfileText(depfile, run.files) }];
  requireValidators(run, files);
  const changes = findChanges(run, files, rule, options);
  refuseEdits(run, changes, options);
  if (!report.hasFailed) runValidators(run, plan, changes);
  if (report.hasFailed) return undefined;

  const { outputs, changed, extras, removals, manifest, stale } = changes;
  host.sweep(foldersOf(changes));
  host.write([...changed, ...extras], { removals, manifest });
  const unchanged = outputs.filter((target) => !changed.has(target));
  const removed = options.manifest === undefined ? undefined : stale.map(({ path }) => path);
  return { written: namesOf(run, changed), unchanged: namesOf(run, unchanged), removed, outdated: [], diff: "" };
}

/** Tells what a build would change. Undefined if the run has failed. */
export function compareTree(run: Run, plan: Plan, options: TreeOptions): TreeResult | undefined {
  const { report } = run;
  const files = plannedFiles(plan.outputs);
  const changes = findChanges(run, files, [], options);
  noteSkippedValidators(run, files);
  if (!report.hasFailed) runValidators(run, plan, changes);
  if (report.hasFailed) return undefined;

  const differing = new Set([...changes.changed].filter((target) => !isStream(target)));
  const unchanged = changes.outputs.filter((target) => !differing.has(target));
  const stale = changes.stale.map(({ path }) => path);
  if (changes.manifest !== undefined && differing.size + stale.length === 0) {
    report.notices.add(`the outputs are right, but a build would update the manifest ${options.manifest}`);
  }
  return {
    written: [],
    unchanged: namesOf(run, unchanged),
    removed: options.manifest === undefined ? undefined : [],
    outdated: [...namesOf(run, differing), ...stale],
    diff: options.diff ? treeDiff(run, plan, [...differing], changes) : "",
    stale: new Set(stale),
    edited: new Set(editsOf(changes).map(({ path }) => path)),
  };
}

/** Reports what would keep a build from writing. */
export function checkTree(run: Run, plan: Plan, options: TreeOptions): void {
  const { report, host } = run;
  const files = plannedFiles(plan.outputs);
  noteSkippedValidators(run, files);
  const changes = report.attempt(() => findChanges(run, files, [], options));
  if (changes === undefined) return;
  if (!report.hasErrors) report.attempt(() => runValidators(run, plan, changes));
  refuseEdits(run, changes, options);

  const { changed, manifest, removals } = changes;
  // What stands in the way of a destination now would be gone by then.
  const obstacles = removals.filter(({ isInTheWay }) => isInTheWay).map(({ realPath }) => realPath);
  for (const target of manifest === undefined ? changed : [...changed, manifest.target]) {
    const isBlocked = obstacles.some((obstacle) => target.realPath.startsWith(obstacle));
    if (!isBlocked) report.attempt(() => host.checkWritable(target));
  }
}

function refuseEdits(run: Run, changes: Changes, { force }: TreeOptions): void {
  if (!force) for (const { problem } of editsOf(changes)) run.report.add(problem);
}

function foldersOf({ outputs, extras, manifest, removals }: Changes): Set<string> {
  const targets = [...outputs, ...extras, ...(manifest === undefined ? [] : [manifest.target])];
  const folders = new Set(targets.filter((target) => !isStream(target)).map(({ folder }) => folder));
  for (const { kind, realPath } of removals) if (kind === "folder") folders.add(realPath);
  return folders;
}

function namesOf(run: Run, targets: Iterable<Target>): string[] {
  return Array.from(targets, ({ file }) => shownPath(run, file));
}
