// The context of one of a project's environments.
import type { Resolver } from "../context/resolver.js";
import { gather } from "../diagnostics/gather.js";
import { type ContextRequest, type NamedFile, openContext } from "../generate/open-context.js";
import { envName, listOf } from "../run/option-values.js";
import type { List } from "../run/options.js";
import type { Run } from "../run/run.js";
import type { PathTemplate } from "./path-template.js";
import { knownEnv, type LayerEntry, type Project } from "./project-file.js";

export interface Environment {
  readonly name: string | undefined;
  readonly resolver: Resolver;
  readonly partialFolders: readonly string[];
}

/** Those asked for, or else all. A project that lists none has one with no name. */
export function chosenEnvs(project: Project, asked: List | undefined): (string | undefined)[] {
  const names = gather(listOf(asked).map((name) => () => knownEnv(envName(name), project.envs)));
  const chosen = names.length > 0 ? names : project.envs;
  return chosen.length > 0 ? [...new Set(chosen)] : [undefined];
}

export function openEnvironment(
  run: Run,
  project: Project,
  env: string | undefined,
  request: ContextRequest,
): Environment {
  // The paths of the layers cannot depend on the layers, so their tags see only what the flags give.
  const { data, injections, allowEnv, functions } = request;
  // A path in brackets may hold a lookup into the layers.
  const set = listOf(request.set).filter((assignment) => !/^\[[^=]*\[/.test(assignment));
  const fromFlags = openContext(run, { data, env, injections, set, allowEnv, functions });
  const pathOf = (template: PathTemplate): string => template.fill(fromFlags).path;
  const fileOf = ({ path, optional }: LayerEntry): NamedFile => ({ path: pathOf(path), span: path.span, optional });

  const resolver = openContext(run, {
    ...request,
    env,
    folder: project.folder,
    projectLayers: project.layers.map(fileOf),
    projectSecrets: project.secrets.map(fileOf),
    classpaths: [...project.classpaths.map(pathOf), ...listOf(request.classpaths)],
    namespaces: [...project.namespaces, ...listOf(request.namespaces)],
    schema: request.schema ?? (project.schema === undefined ? undefined : pathOf(project.schema)),
  });
  return { name: env, resolver, partialFolders: project.partials.map(pathOf) };
}
