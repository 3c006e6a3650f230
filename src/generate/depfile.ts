import { failure } from "../diagnostics/problem.js";
import type { Files } from "../host/files.js";

/** Make has no way to write a tab, a line break or a final backslash, and reads `a(b)` as a member of an archive. */
const BEYOND_MAKE = /[\t\r\n]|\\$|\(.*\)$/;

/** A Make rule by which `target` depends on every file that the run has read. */
export function depfileText(target: string, files: Files): string {
  const inputs = [...files.inputs.values()];
  // An optional layer counts from the day that it appears.
  const absent = [...files.absent].map((path) => `$(wildcard ${escaped(path, /[ #*?[]/)})`);
  const prerequisites = [...inputs.map((path) => escaped(path, /[ #:;|*?[]/)), ...absent];
  const rule = [`${asTarget(target)}:`, ...prerequisites].join(" \\\n  ");
  // A rule with no recipe keeps Make going when an input has been deleted.
  return `${[rule, ...inputs.map((path) => `${asTarget(path)}:`)].join("\n")}\n`;
}

function asTarget(path: string): string {
  return escaped(path, /[ #:;%*?[]/);
}

function escaped(path: string, special: RegExp): string {
  if (BEYOND_MAKE.test(path)) {
    throw failure({
      code: "bad-destination",
      message: `a Make rule cannot name ${JSON.stringify(path)}`,
      help: ["rename the file"],
    });
  }
  const quoted = path.replace(new RegExp(`(\\\\*)(${special.source})`, "g"), "$1$1\\$2").replaceAll("$", "$$$$");
  // Make looks for these two before it sees backslashes, but not in what a function gives.
  return quoted.replace(/[=;]/g, "$(strip $&)");
}
