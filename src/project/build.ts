// What can be done with a project: plan it, check it, build it.

import { FULL_REVIEW } from "../checks/checks.js";
import type { BuildResult } from "../deliver/build-result.js";
import { checkTree, compareTree, type TreeOptions, writeTree } from "../deliver/tree.js";
import { generate, type Order } from "../pipeline/generate.js";
import type { Plan } from "../pipeline/job.js";
import { envName, listOf } from "../run/option-values.js";
import type { Run } from "../run/run.js";
import type { BuildOptions } from "./build-options.js";
import { environmentsOf } from "./environment.js";
import { projectFailure } from "./fields.js";
import type { OutputEntry } from "./output-entry.js";
import { PathTemplate } from "./path-template.js";
import { type Project, readProject } from "./project-file.js";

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

/** Writes only if all is good. Undefined if it is not: the problems are in the run's report. */
export function buildProject(run: Run, options: BuildOptions, onJob?: Order["onJob"]): BuildResult | undefined {
  const project = readProject(run, options.config);
  const tree = treeOptions(project, options);
  const plan = planProject(run, project, options, { review: { overrides: true, sections: tree.isWhole }, onJob });
  return options.check || options.diff ? compareTree(run, plan, tree) : writeTree(run, plan, tree);
}

/** Does all that a build would, up to the point of writing. */
export function checkProject(run: Run, project: Project, options: BuildOptions, planning?: Partial<Planning>): Plan {
  const plan = planProject(run, project, options, { review: FULL_REVIEW, ...planning });
  checkTree(run, plan, treeOptions(project, options));
  return plan;
}

function treeOptions(project: Project, { env, depfile, diff, force }: BuildOptions): TreeOptions {
  const asked = listOf(env).map(envName);
  const isWhole = asked.length === 0 || (project.envs.length > 0 && project.envs.every((each) => asked.includes(each)));
  return { projectFile: project.path, manifest: project.manifest, isWhole, depfile, diff, force };
}
