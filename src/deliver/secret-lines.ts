// The lines of an output that hold a secret.
import type { Rendered } from "../pipeline/job.js";

/** From the start of the line on which a secret starts to the end of the line on which it ends. */
export interface SecretLine {
  readonly start: number;
  end: number;
  /** What stands before the secret, as far as it names the line: `password:`. The turns of a loop share it. */
  readonly label: string;
}

const LABEL = /^\s*[^\s:=]*[\s:=]/;

/** In order. One with line breaks inside its secret counts once. */
export function secretLinesOf({ text, secretRanges }: Rendered): SecretLine[] {
  const lines: SecretLine[] = [];
  const endOfLine = (offset: number): number => text.indexOf("\n", offset) + 1 || text.length;
  for (const [from, to] of secretRanges.toSorted((a, b) => a[0] - b[0])) {
    const last = lines.at(-1);
    if (last !== undefined && (from < last.end || text[last.end - 1] !== "\n")) {
      if (to >= last.end) last.end = endOfLine(to);
      continue;
    }
    const start = from === 0 ? 0 : text.lastIndexOf("\n", from - 1) + 1;
    lines.push({ start, end: endOfLine(to), label: LABEL.exec(text.slice(start, from))?.[0] ?? "" });
  }
  return lines;
}

/** Each with its line break. */
export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Git may check a file out with other line ends, which is no edit. */
export function withPlainBreaks(text: string): string {
  return text.includes("\r") ? text.replace(/\r+\n/g, "\n") : text;
}

/** The label of each line that is known to hold the whole of a secret, by the line's text. */
export function wholeSecretLines(files: readonly Rendered[]): Map<string, string> {
  const labels = new Map<string, string>();
  const parts = new Set<string>();
  for (const file of files) {
    for (const { start, end, label } of secretLinesOf(file)) {
      const lines = linesOf(file.text.slice(start, end)).map((line) => line.trimEnd());
      for (const line of lines) {
        if (lines.length === 1) labels.set(line, label);
        else parts.add(line);
      }
    }
  }
  for (const part of parts) labels.delete(part);
  return labels;
}
