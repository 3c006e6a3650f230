// Reads porter.edn.
import { dirname } from "node:path";
import { Failure, failure, type Problem } from "../diagnostics/problem.js";
import { readOnlyForm } from "../edn/read.js";
import { exists, pathFrom } from "../host/paths.js";
import { ignoreRuleOf } from "../run/option-values.js";
import type { Run } from "../run/run.js";
import { type Field, Fields, projectFailure, readBoolean, readMode, readName, readText } from "./fields.js";
import { LAYER_KEYS, type LayerEntry, readLayerEntry } from "./layer-entry.js";
import { OUTPUT_KEYS, type OutputEntry, readOutputEntry } from "./output-entry.js";
import { PathTemplate } from "./path-template.js";
import { withProjectKeys } from "./project-help.js";

export const PROJECT_FILE = "porter.edn";

export const PROJECT_KEYS = [
  "envs",
  "ctx-paths",
  "secrets",
  "classpaths",
  "namespaces",
  "partials",
  "schema",
  "outputs",
  "merge-by",
  "strict",
  "ignore",
  "manifest",
  "secret-mode",
];

export interface Project {
  readonly path: string;
  readonly folder: string;
  readonly envs: readonly string[];
  readonly layers: readonly LayerEntry[];
  readonly secrets: readonly LayerEntry[];
  readonly mergeBy: readonly string[];
  readonly classpaths: readonly PathTemplate[];
  readonly namespaces: readonly string[];
  readonly partials: readonly PathTemplate[];
  readonly schema: PathTemplate | undefined;
  readonly outputs: readonly OutputEntry[];
  /** From the working folder. */
  readonly manifest: string | undefined;
  readonly secretMode: number | undefined;
}

/** Also gives the run the project's `:strict` and `:ignore`. Throws all of the file's problems together. */
export function readProject(run: Run, path: string = PROJECT_FILE): Project {
  if (path === PROJECT_FILE && !exists(run.host, path)) {
    const help = ["porter init makes one, and --config names one elsewhere"];
    throw failure({ code: "unreadable-file", message: `there is no ${PROJECT_FILE} here`, help });
  }
  const source = run.files.read(path, { kind: "edn", limit: "context-bytes" });
  source.plainKeys = [...PROJECT_KEYS, ...LAYER_KEYS, ...OUTPUT_KEYS];
  run.report.rewordHelp = withProjectKeys;
  const top = readOnlyForm(source, { dialect: "context" }) ?? { form: null, span: source.span(0) };
  const problems: Problem[] = [];
  const fields = new Fields(top, PROJECT_KEYS, problems);
  const project = projectOf(fields, path, problems);
  const strict = fields.one("strict", readBoolean);
  for (const rule of fields.many("ignore", (field) => ignoreRuleOf(readName(field))) ?? []) run.report.ignore(rule);
  if (problems.length > 0) throw new Failure(problems);
  run.report.strict = run.options.strict ?? strict === true;
  return project;
}

function projectOf(fields: Fields, path: string, problems: Problem[]): Project {
  const folder = dirname(path);
  const envs = [...new Set(fields.many("envs", readName))];
  const readPath = (field: Field): PathTemplate => new PathTemplate(field, folder);
  const layersAt = (key: string): LayerEntry[] =>
    fields.many(key, (field) => readLayerEntry(field, folder, problems) ?? [])?.flat() ?? [];
  return {
    path,
    folder,
    envs,
    layers: layersAt("ctx-paths"),
    secrets: layersAt("secrets"),
    mergeBy: fields.many("merge-by", readName) ?? [],
    classpaths: fields.many("classpaths", readPath) ?? [],
    namespaces: fields.many("namespaces", readName) ?? [],
    partials: fields.many("partials", readPath) ?? [],
    schema: fields.one("schema", readPath),
    outputs: fields.many("outputs", (field) => readOutputEntry(field, folder, envs, problems) ?? [])?.flat() ?? [],
    manifest: fields.one("manifest", (field) => pathFrom(folder, readManifestPath(field))),
    secretMode: fields.one("secret-mode", readMode),
  };
}

function readManifestPath(field: Field): string {
  const path = readText(field);
  if (path !== "" && !path.includes("{{")) return path;
  throw projectFailure("the manifest is one file for all environments, so it needs a path with no tag", field.span);
}
