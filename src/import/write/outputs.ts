// Where each template goes, and its entries under :outputs.
import { basename, dirname } from "node:path";
import { printEdn } from "../../edn/print.js";
import { formatOfDestination, formatSuggestedBy } from "../../formats/names.js";
import { DEFAULT_DELIMITERS } from "../../template/nodes.js";
import type { Copy } from "../copies.js";
import { type ByEnv, present, splitBy } from "../env-set.js";
import { type Outline, slotsIn } from "../outline.js";
import { delimitersFor, type TemplateText, templateText } from "./template.js";

export const BUILD_FOLDER = "build";
export const USUAL_MODE = 0o644;
const ENV_TAG = "{{:env}}";
const WIDTH = 100;
const READ_BY_ALL = 0o004;

export interface Template extends TemplateText {
  /** In the project. */
  readonly path: string;
  readonly outline: Outline;
}

export function templatesOf(outlines: readonly Outline[]): Template[] {
  const taken = new Set(outlines.flatMap(({ name }) => foldersOf(name)));
  const names = new Set(outlines.map(({ name }) => name));
  return outlines.map((outline) => {
    let name = outline.name.replace(/\{(?=\{)/g, "{_");
    // Under its own name, git would obey it.
    if (/^\.git/.test(basename(name))) name += ".mustache";
    while (taken.has(name) || (name !== outline.name && names.has(name))) name += ".mustache";
    taken.add(name);
    return { ...templateText(outline), path: `templates/${name}`, outline };
  });
}

function foldersOf(path: string): string[] {
  const folder = dirname(path);
  return folder === "." ? [] : [folder, ...foldersOf(folder)];
}

/** A keyword, where EDN can spell one. */
export function envsText(envs: readonly string[]): string {
  return `[${envs.map((env) => (/^[A-Za-z][\w.-]*$/.test(env) ? `:${env}` : printEdn(env))).join(" ")}]`;
}

/** The lines of each entry. A template has several if its copies differ in name or mode. */
export function outputEntries(template: Template, envs: readonly string[], validates: boolean): string[][] {
  const { path, delimiters, outline } = template;
  const isSecret = holdsSecret(outline);
  const copies = withDestinations(outline.copies, envs);
  return splitBy(copies, ({ dest, mode }) => `${mode} ${dest}`).map((alike) => {
    const { dest = "", name = "", mode = USUAL_MODE } = present(alike)[0] ?? {};
    const isImplied = formatOfDestination(name) === outline.format && formatSuggestedBy(name) === outline.format;
    const fields = [
      `:src ${printEdn(path)}`,
      `:dest ${printEdn(`${BUILD_FOLDER}/${ENV_TAG}/${dest}`)}`,
      alike.includes(undefined) && `:envs ${envsText(envs.filter((_, env) => alike[env] !== undefined))}`,
      !isImplied && `:format :${outline.format}`,
      delimiters !== DEFAULT_DELIMITERS && `:delimiters ${printEdn(delimiters.join(" "))}`,
      !validates && ":validate false",
      (isSecret || mode !== USUAL_MODE) && `:mode "${mode.toString(8).padStart(4, "0")}"`,
    ].filter((field) => field !== false);
    const line = `{${fields.join(" ")}}`;
    if (line.length <= WIDTH) return [line];
    return fields.map((field, index) => (index === 0 ? "{" : " ") + field + (index === fields.length - 1 ? "}" : ""));
  });
}

function holdsSecret({ parts }: Outline): boolean {
  return slotsIn(parts).some(({ isSecret }) => isSecret);
}

/** An output keeps the mode of its copy, even where that lets every user read a credential. */
export function exposedCopies(outline: Outline): Copy[] {
  return holdsSecret(outline) ? present(outline.copies).filter(({ mode }) => (mode & READ_BY_ALL) !== 0) : [];
}

/** Names that differ in nothing but their environment's have one destination: `app-{{:env}}.yaml`. */
function withDestinations(copies: ByEnv<Copy>, envs: readonly string[]): ByEnv<Copy & { dest: string }> {
  const tagged = copies.map((copy, env) => copy && { ...copy, dest: copy.name.replace(envs[env] ?? "", ENV_TAG) });
  const all = present(tagged);
  const isPattern = all.every(
    ({ dest, name }, index) => dest === all[0]?.dest && !name.includes("{") && (index === 0 || name !== all[0]?.name),
  );
  return isPattern && all.length > 1 ? tagged : copies.map((copy) => copy && { ...copy, dest: withoutTags(copy.name) });
}

function withoutTags(name: string): string {
  return name.includes(DEFAULT_DELIMITERS[0]) ? `{{=${delimitersFor([name]).join(" ")}=}}${name}` : name;
}
