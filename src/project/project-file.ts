// Reads porter.edn.
import { dirname } from "node:path";
import { failure } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { Spelled } from "../edn/numbers.js";
import { readOnlyForm } from "../edn/read.js";
import { Keyword } from "../edn/values.js";
import { exists } from "../host/paths.js";
import { delimitersOf, FORMAT_CHOICES, type FormatChoice, modeOf, oneOf } from "../run/option-values.js";
import type { Run } from "../run/run.js";
import { pathName } from "../template/names.js";
import type { Delimiters, PathName } from "../template/nodes.js";
import { type Field, Fields, projectFailure, readBoolean, readName, readText, wrongType } from "./fields.js";
import { PathTemplate } from "./path-template.js";

export const PROJECT_FILE = "porter.edn";
const PROJECT_KEYS = ["envs", "ctx-paths", "secrets", "classpaths", "namespaces", "partials", "schema", "outputs"];
const OUTPUT_KEYS = ["src", "value", "dest", "each", "envs", "format", "delimiters", "validate", "mode"];

export interface LayerEntry {
  readonly path: PathTemplate;
  readonly optional: boolean;
}

export interface ContextPath {
  readonly name: PathName;
  readonly span: Span;
}

export interface OutputEntry {
  readonly from: PathTemplate | ContextPath;
  readonly dest: PathTemplate;
  readonly each: ContextPath | undefined;
  readonly envs: readonly string[] | undefined;
  readonly format: FormatChoice;
  readonly delimiters: Delimiters | undefined;
  readonly validate: boolean;
  readonly mode: number | undefined;
}

export interface Project {
  readonly path: string;
  readonly folder: string;
  readonly envs: readonly string[];
  readonly layers: readonly LayerEntry[];
  readonly secrets: readonly LayerEntry[];
  readonly classpaths: readonly PathTemplate[];
  readonly namespaces: readonly string[];
  readonly partials: readonly PathTemplate[];
  readonly schema: PathTemplate | undefined;
  readonly outputs: readonly OutputEntry[];
}

export function readProject(run: Run, path: string = PROJECT_FILE): Project {
  if (path === PROJECT_FILE && !exists(path)) {
    const help = ["porter init makes one, and --config names one elsewhere"];
    throw failure({ code: "unreadable-file", message: `there is no ${PROJECT_FILE} here`, help });
  }
  const source = run.files.read(path, { kind: "edn", limit: "context-bytes" });
  const top = readOnlyForm(source, { dialect: "context" }) ?? { form: null, span: source.span(0) };
  const project = new ProjectReader(run, path).read(top);
  run.report.stopOnErrors();
  return project;
}

/** `name`, if the project has such an environment or lists none. */
export function knownEnv(name: string, envs: readonly string[], span?: Span): string {
  if (envs.length === 0 || envs.includes(name)) return name;
  const help = [...didYouMean(name, envs), `:envs has ${envs.join(", ")}`];
  throw projectFailure(`the project has no environment called ${name}`, span, ...help);
}

class ProjectReader {
  private readonly folder: string;

  constructor(
    private readonly run: Run,
    private readonly file: string,
  ) {
    this.folder = dirname(file);
  }

  read(top: Field): Project {
    const fields = new Fields(top, PROJECT_KEYS, this.run.report);
    const envs = [...new Set(fields.many("envs", readName))];
    const path = (field: Field): PathTemplate => this.path(field);
    return {
      path: this.file,
      folder: this.folder,
      envs,
      layers: fields.many("ctx-paths", (field) => this.layer(field))?.flat() ?? [],
      secrets: fields.many("secrets", (field) => this.layer(field))?.flat() ?? [],
      classpaths: fields.many("classpaths", path) ?? [],
      namespaces: fields.many("namespaces", readName) ?? [],
      partials: fields.many("partials", path) ?? [],
      schema: fields.one("schema", path),
      outputs: fields.many("outputs", (field) => this.output(field, envs))?.flat() ?? [],
    };
  }

  private path(field: Field): PathTemplate {
    return new PathTemplate(field, this.folder);
  }

  /** None if its faults are reported. */
  private layer(field: Field): LayerEntry[] {
    if (!(field.form instanceof ArrayMap)) return [{ path: this.path(field), optional: false }];
    const fields = new Fields(field, ["path", "optional"], this.run.report);
    if (!fields.has("path") && !fields.hasUnknownKeys) throw projectFailure("this layer needs a :path", field.span);
    const path = fields.one("path", (each) => this.path(each));
    const optional = fields.one("optional", readBoolean) ?? false;
    return path === undefined ? [] : [{ path, optional }];
  }

  /** None if its faults are reported. */
  private output(field: Field, envs: readonly string[]): OutputEntry[] {
    const fields = new Fields(field, OUTPUT_KEYS, this.run.report);
    const from = fields.one("src", (each) => this.path(each)) ?? fields.one("value", readContextPath);
    const dest = fields.one("dest", (each) => this.path(each));
    const rest = {
      each: fields.one("each", readContextPath),
      envs: fields.many("envs", (each) => knownEnv(readName(each), envs, each.span)),
      format: fields.one("format", (each) => oneOf(readName(each), FORMAT_CHOICES, "format")) ?? "auto",
      delimiters: fields.one("delimiters", readDelimiters),
      validate: fields.one("validate", readBoolean) ?? true,
      mode: fields.one("mode", readMode),
    };
    // A key that is missing beside an unknown one is most likely that one, mistyped.
    if (fields.hasUnknownKeys) return [];
    if (fields.has("src") === fields.has("value")) {
      throw projectFailure("an output needs either :src or :value", field.span);
    }
    if (!fields.has("dest")) throw projectFailure("an output needs a :dest", field.span);
    return from === undefined || dest === undefined ? [] : [{ from, dest, ...rest }];
  }
}

function readContextPath(field: Field): ContextPath {
  const { form, span } = field;
  if (span === undefined || !(form instanceof ArrayVector || form instanceof Keyword)) {
    throw wrongType(field, "a path such as [:services]");
  }
  return { name: pathName(form instanceof Keyword ? [form] : form.items), span };
}

function readDelimiters(field: Field): Delimiters {
  const { form, span } = field;
  const parts = form instanceof ArrayVector ? form.items : [form];
  return delimitersOf(parts.map((part) => readText({ form: part, span })).join(" "));
}

/** A number counts only with its leading zero: 600 could be meant either way. */
function readMode(field: Field): number | undefined {
  const { form } = field;
  if (form instanceof Spelled && form.spelling.startsWith("0")) return modeOf(form.spelling);
  if (typeof form !== "string") throw wrongType(field, 'a string such as "0600"');
  return modeOf(form);
}
