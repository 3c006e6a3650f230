import { printable } from "../../diagnostics/excerpt.js";
import { andMore } from "../../diagnostics/suggest.js";
import { MASK } from "../../diagnostics/user-text.js";
import { printEdn } from "../../edn/print.js";
import { shellWord } from "../../formats/shell/quoting.js";
import type { Origin } from "../../import/copies.js";
import { mapEach, present } from "../../import/env-set.js";
import { type Imported, importProject } from "../../import/import.js";
import type { Key } from "../../import/outline.js";
import { commonPrefix } from "../../import/words.js";
import { SECRETS_FOLDER } from "../../import/write/project.js";
import { usageFailure } from "../../run/option-values.js";
import type { Run } from "../../run/run.js";
import { table } from "../explain-text.js";
import type { Outcome } from "../outcome.js";
import type { Invocation } from "../parse.js";
import { counted } from "../reporting.js";

const EXAMPLE = "as in porter import dev=deploy/dev prod=deploy/prod";
/** It becomes the name of a layer's file and of a folder. */
const ENV_NAME = /^[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N}_.+@ -]{0,98}[\p{L}\p{M}\p{N}_+-])?$/u;
const FILES_NAMED = 5;
const LONGEST_CELL = 40;
const LONGEST_ALIKE = 1000;

export function importCopies(run: Run, flags: Invocation): Outcome {
  const origins = originsOf(flags.positionals);
  const folder = flags.text("into") ?? ".";
  if (folder === "") throw usageFailure("--into needs the name of a folder");
  const imported = importProject(run, origins, folder);
  const rows = imported.keys.map(rowOf);
  if (rows.length > 0) run.host.print(table([["key", ...origins.map(({ env }) => env)], ...rows]));
  return { summary: (rows.length > 0 ? "\n" : "") + summaryOf(imported, folder) };
}

function originsOf(words: readonly string[]): Origin[] {
  if (words.length === 0) throw usageFailure("import needs a NAME=PATH for each environment", EXAMPLE);
  const seen = new Set<string>();
  return words.map((word) => {
    const [, env, path] = /^:?([^=]+)=(.+)$/s.exec(word) ?? [];
    if (env === undefined || path === undefined) throw usageFailure(`${word} is not NAME=PATH`, EXAMPLE);
    if (!ENV_NAME.test(env)) {
      throw usageFailure(`${env} cannot be the name of an environment`, "use letters, digits, - and _");
    }
    // Some file systems do not tell capitals from small letters.
    if (seen.has(env.toLowerCase())) {
      throw usageFailure(`the environment ${env} is named twice`, "put its files in one folder, and name that");
    }
    seen.add(env.toLowerCase());
    return { env, path };
  });
}

function rowOf({ path, values, isSecret }: Key): string[] {
  const texts = mapEach(values, (value) => (isSecret ? MASK : printable(printEdn(value))));
  const alike = commonPrefix(present(texts).map((text) => text.slice(0, LONGEST_ALIKE).split(""))).length;
  return [path.join("."), ...texts.map((text) => (text === undefined ? "-" : shortened(text, alike)))];
}

/** A long text loses its start if the first `alike` characters are the same in every environment. */
function shortened(text: string, alike: number): string {
  if (text.length <= LONGEST_CELL) return text;
  const start = Math.min(Math.max(alike - LONGEST_CELL / 2, 0), text.length - LONGEST_CELL + 1);
  const rest = start > 0 ? `…${text.slice(start)}` : text;
  return rest.length > LONGEST_CELL ? `${rest.slice(0, LONGEST_CELL - 1)}…` : rest;
}

function summaryOf({ pairings, keys, files, exposed }: Imported, folder: string): string {
  const copies = pairings.flatMap((pairing) => present(pairing.copies));
  const templates = files.filter(({ path }) => path.startsWith("templates/"));
  const layers = files.filter(({ path }) => path.startsWith("ctx/") || path.startsWith(`${SECRETS_FOLDER}/`));
  const credentials = keys.filter(({ isSecret }) => isSecret).length;
  const lines = [
    `${sizeOf(copies, "file")} became ${sizeOf(templates, "template")} and ${sizeOf(layers, "layer")}.`,
    "The project builds each of those files byte for byte.",
    ...(credentials > 0
      ? [`${SECRETS_FOLDER}/ holds ${counted(credentials, "credential")}, and .gitignore lists it.`]
      : []),
    ...exposureOf(exposed),
    "",
    "Next:",
    ...(folder === "." ? [] : [`  cd ${shellWord(folder)}`]),
    "  porter build   # write build/<env>/ for each environment",
  ];
  return `${lines.join("\n")}\n`;
}

function exposureOf(names: readonly string[]): string[] {
  if (names.length === 0) return [];
  const more = andMore(names.length, FILES_NAMED);
  return [
    `As in the copies, every user may read a credential in the built ${printable(names.slice(0, FILES_NAMED).join(", "))}${more}.`,
    "To make such a file private, remove its :mode from porter.edn.",
  ];
}

/** Such as "30 lines in 2 files". */
function sizeOf(files: readonly { readonly text: string }[], noun: string): string {
  const linesIn = (text: string): number => text.split("\n").length - (text === "" || text.endsWith("\n") ? 1 : 0);
  const lines = files.reduce((count, { text }) => count + linesIn(text), 0);
  return `${counted(lines, "line")} in ${counted(files.length, noun)}`;
}
