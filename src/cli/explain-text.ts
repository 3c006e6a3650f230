// How `porter explain` lays out what it found.
import { placeText } from "../diagnostics/diagnostic.js";
import type { Leaf } from "../explain/explain.js";
import type { Explanation, Origin } from "../explain/explanation.js";

const LONGEST_FORM = 100;
/** A longer cell does not widen its column. */
const WIDEST_COLUMN = 48;
const VERBS = { value: "set at", lookup: "looked up at", call: "computed at" } as const;

function shortened(text: string): string {
  return text.length > LONGEST_FORM ? `${text.slice(0, LONGEST_FORM)}…` : text;
}

export function explanationText(explanation: Explanation): string {
  const sources = explanation.through.flatMap((origin) => [
    `  from ${origin.path} = ${shortened(origin.value)}`,
    ...historyLines(origin).map((line) => `    ${line}`),
  ]);
  const history = historyLines(explanation).map((line) => `  ${line}`);
  return `${[`${explanation.path} = ${explanation.value}`, ...history, ...sources].join("\n")}\n`;
}

function historyLines(origin: Origin): string[] {
  const { kind, form, value, overrode } = origin;
  const verb = origin.line === null ? "set by" : VERBS[kind];
  const isMap = kind === "value" && value.startsWith("{");
  return [
    `${verb} ${placeText(origin)}${kind === "value" ? "" : `  ${shortened(form)}`}`,
    ...overrode.map((earlier) =>
      isMap ? `also set at ${placeText(earlier)}` : `overrides ${placeText(earlier)}  ${shortened(earlier.form)}`,
    ),
  ];
}

export function leavesText(leaves: readonly Leaf[]): string {
  return table(leaves.map((leaf) => [leaf.path, leaf.value, placeText(leaf)]));
}

/** Undefined if no value differs. */
export function differencesText(columns: readonly { env: string; leaves: readonly Leaf[] }[]): string | undefined {
  const byPath = columns.map(({ leaves }) => new Map(leaves.map((leaf) => [leaf.path, leaf])));
  const paths = new Set(byPath.flatMap((leaves) => [...leaves.keys()]));
  const rows = [...paths].flatMap((path) => {
    const cells = byPath.map((leaves) => leaves.get(path));
    const differs = cells.some((leaf) => leaf?.identity !== cells[0]?.identity);
    return differs ? [[path, ...cells.map((leaf) => leaf?.value ?? "-")]] : [];
  });
  return rows.length === 0 ? undefined : table([["path", ...columns.map(({ env }) => env)], ...rows]);
}

export function table(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach(({ length }, column) => {
      if (length <= WIDEST_COLUMN) widths[column] = Math.max(widths[column] ?? 0, length);
    });
  }
  const line = (row: readonly string[]): string =>
    row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ");
  return rows.map((row) => `${line(row).trimEnd()}\n`).join("");
}
