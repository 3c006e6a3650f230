// A unified diff between a file as it is and as it would be, in which no secret shows.

import type * as jsdiff from "diff";
import { MASK } from "../diagnostics/user-text.js";
import type { Rendered } from "../pipeline/job.js";

/** Past this many changed lines, the whole file is shown as replaced: the search takes quadratic time. */
const MOST_EDITS = 3000;
/** A shorter secret, such as a port, would hide lines that have nothing to do with it. */
const SHORTEST_SECRET = 4;

export interface Masking {
  /** The secrets that the layers spell out, for a file that held one and no longer does. */
  readonly known: ReadonlySet<string>;
}

type Hunk = jsdiff.StructuredPatchHunk;

/** `masking` is undefined if secrets are to be shown. */
export function unifiedDiff(
  name: string,
  old: string | undefined,
  file: Rendered,
  masking: Masking | undefined,
): string {
  const { structuredPatch }: typeof jsdiff = require("diff");
  const patch = structuredPatch(name, name, old ?? "", file.text, "", "", { context: 3, maxEditLength: MOST_EDITS });
  const hunks = patch?.hunks ?? [replacement(old ?? "", file.text)];
  const show = masking === undefined ? ({ lines }: Hunk): string[] => lines : maskedLines(file, masking);
  const body = hunks.flatMap((hunk) => [header(hunk), ...show(hunk)]);
  return `${[`--- ${old === undefined ? "/dev/null" : name}`, `+++ ${name}`, ...body].join("\n")}\n`;
}

function header({ oldStart, oldLines, newStart, newLines }: Hunk): string {
  // An empty range is named by the line before it.
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  return `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`;
}

function replacement(old: string, text: string): Hunk {
  const marked = (sign: string, whole: string): string[] =>
    (whole.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => sign + line.replace(/\n$/, ""));
  const ending = (whole: string): string[] => (/(?:^|\n)$/.test(whole) ? [] : ["\\ No newline at end of file"]);
  const [removed, added] = [marked("-", old), marked("+", text)];
  const lines = [...removed, ...ending(old), ...added, ...ending(text)];
  return { oldStart: 1, oldLines: removed.length, newStart: 1, newLines: added.length, lines };
}

function maskedLines(file: Rendered, { known }: Masking): (hunk: Hunk) => string[] {
  const newLines = maskedText(file).split("\n");
  const secretLines = [...known]
    .flatMap((secret) => secret.split("\n"))
    .filter(({ length }) => length >= SHORTEST_SECRET);
  // Any removed line of a file with a secret may hold the old one, which porter has never seen.
  const mayHoldSecret = (line: string): boolean =>
    file.secretRanges.length > 0 || secretLines.some((secret) => line.includes(secret));
  return (hunk) => {
    let next = hunk.newStart - 1;
    return hunk.lines.map((line) => {
      if (line.startsWith("\\")) return line;
      if (line.startsWith("-")) return mayHoldSecret(line) ? `-${MASK}` : line;
      return line.charAt(0) + (newLines[next++] ?? "");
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
