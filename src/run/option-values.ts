// Checks options and gives each its one internal form.

import { keyName, readPath } from "../context/path.js";
import { CODES } from "../diagnostics/codes.js";
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import type { IgnoreRule } from "../diagnostics/report.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { FORMAT_NAMES, type FormatName, formatOfDestination } from "../formats/names.js";
import { DEFAULT_DELIMITERS, type Delimiters } from "../template/nodes.js";
import { delimitersIn } from "../template/scan-tags.js";
import type { ContextOptions, Data, List, TemplateOptions } from "./options.js";

export const FORMAT_CHOICES = [...FORMAT_NAMES, "auto"] as const;
export type FormatChoice = (typeof FORMAT_CHOICES)[number];

export function usageFailure(message: string, ...help: string[]): Failure {
  return failure({ code: "usage", message, help });
}

export function listOf(list: List | undefined): readonly string[] {
  return typeof list === "string" ? [list] : (list ?? []);
}

export function dataList(data: ContextOptions["data"]): readonly Data[] {
  if (data === undefined) return [];
  return Array.isArray(data) ? data : [data];
}

export function isList(value: unknown): value is List {
  return typeof value === "string" || Array.isArray(value);
}

/** `what` names the option in the message. */
export function oneOf<Choice extends string>(given: string, choices: readonly Choice[], what: string): Choice {
  const choice = choices.find((each) => each === given);
  if (choice !== undefined) return choice;
  throw usageFailure(
    `there is no ${what} called ${given}`,
    ...didYouMean(given, choices),
    `there are ${choices.join(", ")}`,
  );
}

export function formatFor(choice: string, dest: string | undefined): FormatName {
  const format = oneOf(choice, FORMAT_CHOICES, "format");
  return format === "auto" ? formatOfDestination(dest ?? "") : format;
}

export function envName(given: string): string {
  const name = given.startsWith(":") ? given.slice(1) : given;
  if (name === "") throw usageFailure("--env needs the name of an environment");
  return name;
}

export function delimitersOf(given: TemplateOptions["delimiters"]): Delimiters {
  if (given === undefined) return DEFAULT_DELIMITERS;
  const delimiters = delimitersIn(typeof given === "string" ? given : given.join(" "));
  if (delimiters === undefined) throw usageFailure("two delimiters are needed, with a space between them: '<% %>'");
  return delimiters;
}

export function modeOf(given: number | string | undefined): number | undefined {
  if (given === undefined) return undefined;
  const digits = typeof given === "number" ? given.toString(8).padStart(3, "0") : given;
  if (!/^0?[0-7]{3,4}$/.test(digits)) {
    throw usageFailure(`${given} is not a file mode`, "write it in octal, such as 0600");
  }
  return Number.parseInt(digits, 8);
}

export function limitsOf(given: ContextOptions["limit"]): Limits {
  if (given === undefined) return DEFAULT_LIMITS;
  const assignments = isList(given) ? listOf(given) : Object.entries(given).map(([name, limit]) => `${name}=${limit}`);
  const limits = { ...DEFAULT_LIMITS };
  for (const assignment of assignments) {
    const [, name, digits] = /^([^=]*)=(\d+)$/.exec(assignment) ?? [];
    if (name === undefined) throw usageFailure(`--limit needs name=number, such as steps=50000000, not ${assignment}`);
    Object.assign(limits, { [oneOf(name, Object.keys(limits), "limit")]: Number(digits) });
  }
  return limits;
}

/** Reads `code` or `code@path`. */
export function ignoreRuleOf(text: string): IgnoreRule {
  const [, name = "", path] = /^:?([^@]*)(?:@(.*))?$/s.exec(text) ?? [];
  const code = CODES.find((each) => each === name);
  if (code === undefined) {
    const help = "a warning shows its code in brackets, as in warning[changed-shape]";
    throw usageFailure(`there is no warning called ${name}`, ...didYouMean(name, CODES), help);
  }
  return { code, path: path === undefined ? undefined : readPath(path, "--ignore").map(keyName).join(".") };
}
