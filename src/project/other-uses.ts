// The files that a project uses and that the build at hand did not come across. None of them may be removed.
import type { OtherUses } from "../deliver/stale.js";
import type { Host } from "../host/host.js";
import { pathFrom } from "../host/paths.js";
import { generate } from "../pipeline/generate.js";
import { Run } from "../run/run.js";
import type { BuildOptions } from "./build-options.js";
import { environmentsOf } from "./environment.js";
import { PathTemplate } from "./path-template.js";
import type { Project } from "./project-file.js";

/** `envs` are the environments that are not being built. */
export function otherUses(run: Run, project: Project, options: BuildOptions, envs: readonly string[]): OtherUses {
  // A template counts even where :when or :envs leaves its output out, and so does a validator's script.
  const named = project.outputs.flatMap(({ from, validate }) => [
    ...(from instanceof PathTemplate ? [from.written] : []),
    ...(typeof validate === "boolean" ? [] : [validate.program, ...validate.args]),
  ]);
  const read = named.flatMap((path) => (typeof path === "string" ? pathFrom(project.folder, path) : []));
  if (envs.length === 0) return { read, written: [] };

  // They are planned as far as that goes with no program and no word to the user: their problems are not this build's.
  const quietOptions = { ...run.options, allowRun: [], log: undefined, allowMissing: true, validate: false };
  const trial = new Run(withoutGrants(run.host), quietOptions, {
    onlyChecks: true,
    skipsPrograms: true,
    pipes: run.files.pipes,
    keywords: run.keywords,
  });
  const written: string[] = [];
  trial.perform(() =>
    generate(trial, {
      environments: environmentsOf(trial, project, { ...options, env: envs }),
      review: {},
      onJob: ({ dest }) => dest && written.push(dest.path),
    }),
  );
  return { read: [...read, ...trial.files.inputs.values()], written };
}

function withoutGrants(host: Host): Host {
  const environmentVariable: Host["environmentVariable"] = (name) =>
    name === "PORTER_ALLOW_RUN" ? undefined : host.environmentVariable(name);
  return Object.assign(Object.create(host), { environmentVariable });
}
