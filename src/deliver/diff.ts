// A unified diff between a file as it is and as it would be, in which no secret shows.

import type * as jsdiff from "diff";
import { MASK } from "../diagnostics/user-text.js";
import type { Rendered } from "../pipeline/job.js";
import { linesOf } from "./secret-lines.js";

/** Past this many changed lines, the whole file is shown as replaced: the search takes quadratic time. */
const MOST_EDITS = 3000;
const NO_FILE = "/dev/null";

/** What is known of the secrets in the old file. Lines count from 0. */
export interface Masking {
  holdsSecret(line: string, index: number): boolean;
  /** Whether any other line may hold one too. */
  readonly isUnsure: boolean;
}

type Hunk = jsdiff.StructuredPatchHunk;

/** `old` is undefined for a new file, `file` for one that goes, and `masking` if secrets are to be shown. */
export function unifiedDiff(
  name: string,
  old: string | undefined,
  file: Rendered | undefined,
  masking: Masking | undefined,
): string {
  const { structuredPatch }: typeof jsdiff = require("diff");
  const next = file ?? { text: "", secretRanges: [] };
  const patch = structuredPatch(name, name, old ?? "", next.text, "", "", { context: 3, maxEditLength: MOST_EDITS });
  const hunks = patch?.hunks ?? [replacement(old ?? "", next.text)];
  const show = masking === undefined ? ({ lines }: Hunk): string[] => lines : maskedLines(next, masking);
  const body = hunks.flatMap((hunk) => [header(hunk), ...show(hunk)]);
  const names = [`--- ${old === undefined ? NO_FILE : name}`, `+++ ${file === undefined ? NO_FILE : name}`];
  return `${[...names, ...body].join("\n")}\n`;
}

function header({ oldStart, oldLines, newStart, newLines }: Hunk): string {
  // An empty range is named by the line before it.
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  return `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`;
}

function replacement(old: string, text: string): Hunk {
  const marked = (sign: string, whole: string): string[] =>
    linesOf(whole).map((line) => sign + line.replace(/\n$/, ""));
  const ending = (whole: string): string[] => (/(?:^|\n)$/.test(whole) ? [] : ["\\ No newline at end of file"]);
  const [removed, added] = [marked("-", old), marked("+", text)];
  const lines = [...removed, ...ending(old), ...added, ...ending(text)];
  return { oldStart: 1, oldLines: removed.length, newStart: 1, newLines: added.length, lines };
}

function maskedLines(file: Rendered, { holdsSecret, isUnsure }: Masking): (hunk: Hunk) => string[] {
  const newLines = maskedText(file).split("\n");
  return (hunk) => {
    let oldIndex = hunk.oldStart - 1;
    let newIndex = hunk.newStart - 1;
    return hunk.lines.map((line) => {
      const [sign, text] = [line.charAt(0), line.slice(1)];
      if (sign === "\\") return line;
      const heldSecret = sign !== "+" && holdsSecret(text, oldIndex++);
      if (sign === "-") return heldSecret || isUnsure ? `-${MASK}` : line;
      const shown = newLines[newIndex++] ?? "";
      // An unchanged line may spell out what was a secret in the old file, and is not marked as one in the new.
      return sign + (heldSecret && shown === text ? MASK : shown);
    });
  };
}

/** It has as many lines as the file. */
function maskedText({ text, secretRanges }: Rendered): string {
  let masked = "";
  let done = 0;
  for (const [start, end] of secretRanges.toSorted((a, b) => a[0] - b[0])) {
    const from = Math.max(start, done);
    if (end <= from) continue;
    masked += text.slice(done, from) + text.slice(from, end).replace(/[^\n]+/g, MASK);
    done = end;
  }
  return masked + text.slice(done);
}
