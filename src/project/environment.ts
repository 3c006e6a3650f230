// A project's environments, as the pipeline takes them.
import type { Resolver } from "../context/resolver.js";
import { asFailure } from "../diagnostics/budget.js";
import { gather } from "../diagnostics/gather.js";
import { exists } from "../host/paths.js";
import { IN_ANY_FLAG, speaksOfSecrets } from "../layers/unread-secrets.js";
import { type ContextRequest, contextRequest } from "../pipeline/context-request.js";
import type { Environment } from "../pipeline/job.js";
import { openContext } from "../pipeline/open-context.js";
import { envName, listOf } from "../run/option-values.js";
import type { ContextOptions } from "../run/options.js";
import type { Run } from "../run/run.js";
import type { BuildOptions } from "./build-options.js";
import { projectJobs } from "./jobs.js";
import { knownEnv } from "./known-env.js";
import { fileEntry, type LayerEntry } from "./layer-entry.js";
import { type PathTemplate, TextTemplate } from "./path-template.js";
import type { Project } from "./project-file.js";

/** Those that the options ask for, or else all. A project that lists none has one with no name. */
export function environmentsOf(run: Run, project: Project, options: BuildOptions): Environment[] {
  const asked = gather(listOf(options.env).map((name) => () => knownEnv(envName(name), project.envs)));
  const chosen = new Set(asked.length > 0 ? asked : project.envs);
  return (chosen.size > 0 ? [...chosen] : [undefined]).map((name) => ({
    name,
    request: () => requestFor(run, project, name, options),
    jobs: (context) => projectJobs(run, project, context),
  }));
}

function requestFor(run: Run, project: Project, env: string | undefined, options: BuildOptions): ContextRequest {
  // The paths of the layers cannot depend on the layers, so their tags see only what the flags give.
  const { data, injections } = options;
  // A path in brackets may hold a lookup into the layers.
  const set = listOf(options.set).filter((assignment) => !/^\[[^=]*\[/.test(assignment));
  const fromFlags = flagsAlone(run, { data, env, injections, set }, () => mayHaveSecrets(run, project, env, options));
  const pathOf = (template: PathTemplate): string => template.locate(fromFlags).path;
  const secrets = [...project.secrets, ...listOf(options.secrets).map((path) => flagEntry(run, path))];
  return contextRequest(
    { ...options, env, secrets: [] },
    {
      layers: project.layers.map((entry) => entry(fromFlags, false)),
      secrets: secrets.map((entry) => entry(fromFlags, true)),
      mergeBy: project.mergeBy,
      classpaths: project.classpaths.map(pathOf),
      namespaces: project.namespaces,
      partials: project.partials.map(pathOf),
      schema: options.schema ?? (project.schema && pathOf(project.schema)),
      folder: project.folder,
    },
  );
}

function flagsAlone(run: Run, options: ContextOptions, mayHaveSecrets: () => boolean): Resolver {
  try {
    return openContext(run, contextRequest(options)).resolver;
  } catch (caught) {
    // The secrets layers are not read yet, so nothing tells which of the flags' values take their place.
    if (mayHaveSecrets()) run.report.secrets.learn(() => IN_ANY_FLAG);
    throw caught;
  }
}

/** Judges by the layers' text alone, and runs no program. */
function mayHaveSecrets(run: Run, project: Project, env: string | undefined, options: BuildOptions): boolean {
  if (project.secrets.length + listOf(options.secrets).length > 0) return true;
  try {
    const { resolver } = openContext(run, contextRequest({ env }));
    const { ctxPaths, dataFile } = options;
    const requests = [
      ...project.layers.map((entry) => entry(resolver, false)),
      ...contextRequest({ ctxPaths, dataFile }).layers,
    ];
    return requests.some((request) => request.kind === "file" && speaksOfSecrets(run, request));
  } catch (caught) {
    asFailure(caught);
    return true;
  }
}

/** A path of `--secrets` may hold tags, unless a file has just that name. */
function flagEntry(run: Run, path: string): LayerEntry {
  if (exists(run.host, path)) return (_paths, secret) => ({ kind: "file", path, secret });
  return fileEntry(new TextTemplate({ form: path, span: undefined }), false, {});
}
