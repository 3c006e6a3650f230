// A .gitignore that is there already. It is the user's, so import only reads it.
import { join } from "node:path";
import { failure } from "../../diagnostics/problem.js";
import type { OutputFile } from "../../host/host.js";
import { isTaken } from "../../host/paths.js";
import type { Run } from "../../run/run.js";
import { IGNORE_FILE, OWN_LAYER, SECRETS_FOLDER } from "./project.js";

/** The project's files, less its .gitignore if `folder` has one. That one must keep any credentials out of git. */
export function besideIgnoreFile(run: Run, files: readonly OutputFile[], folder: string): readonly OutputFile[] {
  const path = join(folder, IGNORE_FILE);
  if (!isTaken(run.host, path)) return files;
  const wanted = linesOf(files.find((file) => file.path === IGNORE_FILE)?.text ?? "");
  // git follows no link to such a file.
  const isRead = run.host.linkStat(path)?.kind === "file";
  const lines = isRead ? linesOf(run.files.read(path, { kind: "data", limit: "template-bytes" }).text) : [];
  const lacking = wanted.filter((pattern) => !isListed(pattern, lines));
  const hasCredentials = files.some((file) => file.path.startsWith(`${SECRETS_FOLDER}/`));
  if (hasCredentials && lacking.some((pattern) => pattern !== OWN_LAYER)) {
    throw failure({
      code: "bad-destination",
      message: `${path} exists already, and would let credentials into git`,
      help: [
        `import changes no file: add a line for each of ${lacking.join(" ")} to its end, and run it again`,
        "or name another folder with --into",
      ],
    });
  }
  if (lacking.length > 0)
    run.report.notices.add(`${path} is left as it is: add a line for each of ${lacking.join(" ")}`);
  return files.filter((file) => file.path !== IGNORE_FILE);
}

function linesOf(text: string): string[] {
  return text
    .split(/\r?\n/)
    .map((line) => line.replace(/ +$/, ""))
    .filter((line) => line !== "");
}

/** Whether a line names it, and no later line that starts with ! may take that back. */
function isListed(pattern: string, lines: readonly string[]): boolean {
  const name = bare(pattern);
  const last = lines.findLastIndex((line) => bare(line) === name);
  return last >= 0 && !lines.slice(last).some((line) => line.startsWith("!") && mayMatch(bare(line.slice(1)), name));
}

function bare(pattern: string): string {
  return pattern.replace(/^(?:\*\*)?\/|\/$/g, "");
}

/** Judges a pattern by its plain start and end. */
function mayMatch(pattern: string, name: string): boolean {
  const pieces = pattern.toLowerCase().split(/[*?[\]\\]/);
  if (pieces.length === 1) return pieces[0] === name;
  return name.startsWith(pieces[0] ?? "") && name.endsWith(pieces.at(-1) ?? "");
}
