import { failure } from "../diagnostics/problem.js";
import type { Files } from "../run/files.js";

/** Make has no way to write a tab, a line break or a final backslash, and reads `a(b)` as a member of an archive. */
const BEYOND_MAKE = /[\t\r\n]|\\$|\(.*\)$/;

/** A Make rule by which `target` depends on every file that the run has read. */
export function depfileText(target: string, files: Files): string {
  const inputs = [...files.inputs.values()];
  const rule = [`${asTarget(target)}:`, ...inputs.map(asPrerequisite)].join(" \\\n  ");
  // A rule with no recipe keeps Make going when an input has been deleted.
  const deletable = [...inputs, ...files.absent].map((path) => `${asTarget(path)}:`);
  return `${[rule, ...[...files.absent].map((path) => ruleIfThere(target, path)), ...deletable].join("\n")}\n`;
}

/** An optional layer counts from the day that it appears. */
function ruleIfThere(target: string, path: string): string {
  // Versions of Make differ in what a function's argument must escape, but all know a glob's `?`.
  const pattern = path.replace(/[^\w./\u0080-\uffff-]/g, "?");
  return `ifneq ($(wildcard ${pattern}),)\n${asTarget(target)}: ${asPrerequisite(path)}\nendif`;
}

function asPrerequisite(path: string): string {
  return escaped(path, /[ #:;|*?[]/);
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
