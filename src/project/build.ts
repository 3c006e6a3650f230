import { MASK } from "../diagnostics/user-text.js";
import { depfileText } from "../generate/depfile.js";
import { findTargets } from "../generate/render.js";
import { checkWritable, currentBytes, isStream, isUpToDate, permissionsOf, type Target } from "../host/targets.js";
import { writeTargets } from "../host/write.js";
import type { Run } from "../run/run.js";
import type { BuildOptions, BuildResult } from "./build-options.js";
import { unifiedDiff } from "./diff.js";
import { type Plan, type PlannedFile, planProject } from "./plan.js";
import { readProject } from "./project-file.js";

/** Renders everything first, and writes only if all of it is good. */
export function buildProject(run: Run, options: BuildOptions, onFile?: (count: number) => void): BuildResult {
  const plan = planProject(run, readProject(run, options.config), options, onFile);
  const onlyCompare = options.check || options.diff;
  const { depfile } = options;
  const rule =
    depfile === undefined || onlyCompare
      ? []
      : [{ path: depfile, text: depfileText(depfile, run.files), secretRanges: [] }];
  const targets = findTargets<PlannedFile>(run, [...plan.files, ...rule]);
  run.report.stopOnErrors();

  const outputs = targets.slice(0, plan.files.length);
  const stale = new Set(outputs.filter((target) => !isUpToDate(target) && !(onlyCompare && isStream(target))));
  const nameOf = ({ file }: Target): string => (file.secretPath && !options.showSecrets ? MASK : file.path);
  const unchanged = outputs.filter((target) => !stale.has(target)).map(nameOf);
  if (!onlyCompare) {
    // The depfile is written each time: it is the target that Make looks at.
    writeTargets([...stale, ...targets.slice(outputs.length)], { beforeStaging: run.beforeWriting });
    return { written: [...stale].map(nameOf), unchanged, outdated: [], diff: "" };
  }
  const masking = options.showSecrets ? undefined : { known: plan.secrets };
  const diffOf = (target: Target<PlannedFile>): string =>
    modeChange(target) + unifiedDiff(nameOf(target), currentBytes(target)?.toString(), target.file, masking);
  return {
    written: [],
    unchanged,
    outdated: [...stale].map(nameOf),
    diff: options.diff ? [...stale].map(diffOf).join("") : "",
  };
}

/** As git shows it, before a file's diff. */
function modeChange({ stats, file }: Target): string {
  const old = permissionsOf(stats);
  if (old === undefined || file.mode === undefined || old === file.mode) return "";
  return `old mode 0${old.toString(8)}\nnew mode 0${file.mode.toString(8)}\n`;
}

/** Does all that a build would, up to the point of writing. */
export function checkProject(run: Run, options: BuildOptions): Plan {
  const plan = planProject(run, readProject(run, options.config), options);
  for (const target of run.report.attempt(() => findTargets(run, plan.files)) ?? []) {
    if (!isUpToDate(target)) run.report.attempt(() => checkWritable(target));
  }
  return plan;
}
