// What can be done with a project: plan it, check it, build it.

import { dirname } from "node:path";
import { FULL_REVIEW } from "../checks/checks.js";
import type { TreeResult } from "../deliver/build-result.js";
import { checkTree, compareTree, type TreeOptions, writeTree } from "../deliver/tree.js";
import { allowCancelling } from "../diagnostics/budget.js";
import { generate, type Order } from "../pipeline/generate.js";
import type { Plan } from "../pipeline/job.js";
import { envName, listOf } from "../run/option-values.js";
import type { Run } from "../run/run.js";
import type { BuildOptions } from "./build-options.js";
import { environmentsOf } from "./environment.js";
import { projectFailure } from "./fields.js";
import { otherUses } from "./other-uses.js";
import type { OutputEntry } from "./output-entry.js";
import { PathTemplate } from "./path-template.js";
import { PROJECT_FILE, type Project, readProject } from "./project-file.js";

export type Planning = Omit<Order, "environments" | "contents">;

/** Makes every output of the environments that the options ask for, and writes nothing. */
export function planProject(run: Run, project: Project, options: BuildOptions, planning: Planning): Plan {
  if (project.outputs.length === 0) throw projectFailure(`${project.path} has no :outputs`, undefined);
  const environments = environmentsOf(run, project, options);
  const names = environments.map(({ name }) => name);
  const otherEnvs = project.envs.filter((env) => !names.includes(env));
  const hasOtherOutputs = otherEnvs.length > 0 && project.outputs.some(dependsOnEnv);
  return generate(run, { ...planning, review: { ...planning.review, otherEnvs, hasOtherOutputs }, environments });
}

/** Whether one environment may render a template that another does not. */
function dependsOnEnv({ envs, when, from }: OutputEntry): boolean {
  return envs !== undefined || when !== undefined || (from instanceof PathTemplate && from.written.includes("{{"));
}

/**
 * Writes only if all is good. Undefined if it is not: the problems are in the run's report.
 * `onWait` is called again and again while another build, of the given process, holds the project.
 */
export function buildProject(
  run: Run,
  options: BuildOptions,
  onJob?: Order["onJob"],
  onWait?: (holder: number) => void,
): TreeResult | undefined {
  const planAndThen = (deliver: typeof writeTree): TreeResult | undefined => {
    const project = readProject(run, options.config);
    const isWhole =
      unbuiltEnvs(project, options).length === 0 && (project.envs.length > 0 || askedEnvs(options).length === 0);
    const plan = planProject(run, project, options, { review: { overrides: true, sections: isWhole }, onJob });
    return deliver(run, plan, treeOptions(run, project, options));
  };
  if (options.check || options.diff) return planAndThen(compareTree);

  // The lock comes before any reading, so that the build that writes last has read the latest inputs.
  const release = run.host.lock(dirname(options.config ?? PROJECT_FILE), (holder) => {
    allowCancelling(Number.POSITIVE_INFINITY);
    onWait?.(holder);
  });
  try {
    return planAndThen(writeTree);
  } finally {
    release();
  }
}

/** Does all that a build would, up to the point of writing. */
export function checkProject(run: Run, project: Project, options: BuildOptions, planning?: Partial<Planning>): Plan {
  const plan = planProject(run, project, options, { review: FULL_REVIEW, ...planning });
  checkTree(run, plan, treeOptions(run, project, options));
  return plan;
}

function treeOptions(run: Run, project: Project, options: BuildOptions): TreeOptions {
  const { depfile, diff, force } = options;
  const asked = askedEnvs(options);
  const covers = (env: string | undefined): boolean => {
    if (asked.length > 0) return env !== undefined && asked.includes(env);
    // With no :envs, --env may name any environment, so nothing says that one is gone.
    return env === undefined || project.envs.length > 0;
  };
  return {
    projectFile: project.path,
    manifest: project.manifest,
    covers,
    otherUses: () => otherUses(run, project, options, unbuiltEnvs(project, options)),
    depfile,
    diff,
    force,
  };
}

function askedEnvs({ env }: BuildOptions): string[] {
  return listOf(env).map(envName);
}

function unbuiltEnvs(project: Project, options: BuildOptions): string[] {
  const asked = askedEnvs(options);
  return asked.length === 0 ? [] : project.envs.filter((env) => !asked.includes(env));
}
