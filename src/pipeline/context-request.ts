// What one environment's context is made of: the options, laid over what a project gives.
import type { CommandRequest, FileRequest, LayerRequest } from "../layers/request.js";
import { dataList, envName, listOf } from "../run/option-values.js";
import type { ContextOptions, List } from "../run/options.js";
import { type PartialPlaces, partialPlaces } from "./partials.js";

export interface ContextRequest {
  readonly env: string | undefined;
  /** From the lowest to the highest. */
  readonly layers: readonly LayerRequest[];
  /** Those of `--set`, which lie above all layers. */
  readonly assignments: readonly string[];
  readonly mergeBy: readonly string[];
  readonly classpaths: readonly string[];
  readonly namespaces: readonly string[];
  /** Where partials are sought, after a template's own folder. */
  readonly partials: PartialPlaces;
  readonly schema: string | undefined;
  /** What a relative path in `slurp` starts from. */
  readonly folder: string;
}

/** What `porter.edn` gives. Each part lies below the options' own of its kind. */
export interface ProjectPart extends Omit<ContextRequest, "env" | "layers" | "assignments" | "partials"> {
  readonly layers: readonly (FileRequest | CommandRequest)[];
  readonly partials: readonly string[];
  readonly secrets: readonly (FileRequest | CommandRequest)[];
}

const NO_PROJECT: ProjectPart = {
  layers: [],
  secrets: [],
  mergeBy: [],
  classpaths: [],
  namespaces: [],
  partials: [],
  schema: undefined,
  folder: ".",
};

export function contextRequest(options: ContextOptions, project: ProjectPart = NO_PROJECT): ContextRequest {
  const env = options.env === undefined ? undefined : envName(options.env);
  const layers: LayerRequest[] = [
    ...project.layers,
    ...files(options.ctxPaths, false),
    ...files(options.dataFile, false),
    ...project.secrets,
    ...files(options.secrets, true),
  ];
  for (const data of dataList(options.data)) layers.push({ kind: "data", flag: "--data", data });
  if (env !== undefined) layers.push({ kind: "env", name: env });
  if (options.injections !== undefined) layers.push({ kind: "data", flag: "--injections", data: options.injections });
  return {
    env,
    layers,
    assignments: listOf(options.set),
    mergeBy: [...project.mergeBy, ...listOf(options.mergeBy).map((name) => name.replace(/^:/, ""))],
    classpaths: [...project.classpaths, ...listOf(options.classpaths)],
    namespaces: [...project.namespaces, ...listOf(options.namespaces)],
    partials: partialPlaces(project.partials, options.partials),
    schema: options.schema ?? project.schema,
    folder: project.folder,
  };
}

function files(paths: List | undefined, secret: boolean): FileRequest[] {
  return listOf(paths).map((path) => ({ kind: "file", path, secret }));
}

/** Whether any option gives a layer. */
export function hasContext(options: ContextOptions): boolean {
  const { layers, assignments } = contextRequest(options);
  return layers.length + assignments.length > 0;
}
