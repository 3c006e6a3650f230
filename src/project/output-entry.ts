// One item of :outputs.
import { isCall } from "../context/call-form.js";
import type { Problem } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import { ArrayVector } from "../edn/collections.js";
import { Keyword } from "../edn/values.js";
import type { Condition } from "../pipeline/condition.js";
import { STAGED_FILE, type Validator } from "../pipeline/job.js";
import { delimitersOf, FORMAT_CHOICES, type FormatChoice, oneOf } from "../run/option-values.js";
import { pathName } from "../template/names.js";
import type { Delimiters, PathName } from "../template/nodes.js";
import { type Field, Fields, itemsOf, projectFailure, readMode, readName, readText, wrongType } from "./fields.js";
import { knownEnv } from "./known-env.js";
import { PathTemplate } from "./path-template.js";

export const OUTPUT_KEYS = ["src", "value", "dest", "each", "envs", "format", "delimiters", "validate", "mode", "when"];
const FILE = Keyword.of("file");

export interface ContextPath {
  readonly name: PathName;
  readonly span: Span;
}

export interface OutputEntry {
  readonly from: PathTemplate | ContextPath;
  readonly dest: PathTemplate;
  readonly each: ContextPath | undefined;
  readonly envs: readonly string[] | undefined;
  readonly when: Condition | undefined;
  readonly format: FormatChoice;
  readonly delimiters: Delimiters | undefined;
  readonly validate: boolean | Validator;
  readonly mode: number | undefined;
}

/** Undefined if its faults are in `problems`. */
export function readOutputEntry(
  field: Field,
  folder: string,
  envs: readonly string[],
  problems: Problem[],
): OutputEntry | undefined {
  const fields = new Fields(field, OUTPUT_KEYS, problems);
  const readPath = (each: Field): PathTemplate => new PathTemplate(each, folder);
  const from = fields.one("src", readPath) ?? fields.one("value", readContextPath);
  const dest = fields.one("dest", readPath);
  const rest = {
    each: fields.one("each", readContextPath),
    envs: fields.many("envs", (each) => knownEnv(readName(each), envs, each.span)),
    when: fields.one("when", readCondition),
    format: fields.one("format", (each) => oneOf(readName(each), FORMAT_CHOICES, "format")) ?? "auto",
    delimiters: fields.one("delimiters", readDelimiters),
    validate: fields.one("validate", (each) => readValidate(each, folder)) ?? true,
    mode: fields.one("mode", readMode),
  };
  // A key that is missing beside an unknown one is most likely that one, mistyped.
  if (fields.hasUnknownKeys) return undefined;
  if (fields.has("src") === fields.has("value")) {
    throw projectFailure("an output needs either :src or :value", field.span);
  }
  if (!fields.has("dest")) throw projectFailure("an output needs a :dest", field.span);
  return from && dest && { from, dest, ...rest };
}

function readContextPath(field: Field, needed = "a path such as [:services]"): ContextPath {
  const { form, span } = field;
  if (span === undefined || !(form instanceof ArrayVector || form instanceof Keyword)) throw wrongType(field, needed);
  return { name: pathName(form instanceof Keyword ? [form] : form.items), span };
}

function readCondition(field: Field): Condition {
  const { form, span } = field;
  if (span !== undefined && isCall(form)) return { name: { kind: "call", form }, span };
  return readContextPath(field, "a lookup such as [:ingress :enabled], or a call");
}

function readDelimiters(field: Field): Delimiters {
  const parts = field.form instanceof ArrayVector ? itemsOf(field) : [field];
  return delimitersOf(parts.map(readText).join(" "));
}

function readValidate(field: Field, folder: string): boolean | Validator {
  if (typeof field.form === "boolean") return field.form;
  const [program, ...args] = field.form instanceof ArrayVector ? itemsOf(field) : [];
  if (program === undefined) throw wrongType(field, 'true, false or a command such as ["nginx" "-t" "-c" :file]');
  const readArgument = (arg: Field): string | typeof STAGED_FILE => {
    if (arg.form === FILE) return STAGED_FILE;
    if (typeof arg.form !== "string") throw wrongType(arg, "a string or :file");
    return arg.form;
  };
  return { program: readText(program), args: args.map(readArgument), folder, span: field.span };
}
