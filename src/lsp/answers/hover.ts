// A value in each environment, or how a helper is called.
import type { Range } from "vscode-languageserver/node";
import { tryStep } from "../../context/dotted-keys.js";
import type { Scope } from "../../context/scope.js";
import { printable } from "../../diagnostics/excerpt.js";
import { MASK } from "../../diagnostics/user-text.js";
import type { Context } from "../../pipeline/job.js";
import type { Name } from "../../template/nodes.js";
import type { Definition } from "../helpers.js";
import { type Masking, NO_VALUE } from "../masking.js";
import { rangeIn } from "../places.js";
import type { Question } from "../question.js";
import { hitLimit, liveStages, readName, type Stage } from "../stages.js";
import { contentOf } from "../syntax/loose-edn.js";
import type { View } from "../view.js";
import { subjectsAt } from "./subject.js";

/** Of a loop's turns, in each environment. */
const MOST_TURNS = 5;

type Row = readonly [label: string, text: string];

export function hover(question: Question): { markdown: string; range: Range | undefined } | undefined {
  const { view, file } = question;
  for (const subject of subjectsAt(question)) {
    const range = subject.mention && rangeIn(file.source, subject.mention);
    if (subject.kind === "helper") return { markdown: usageOf(subject.definition), range };
    if (subject.kind !== "value" || !view.mayShowValues) continue;
    const rows = rowsFor(subject.name, subject.stages, view);
    const width = Math.max(...rows.map(([label]) => label.length));
    const lines = rows.map(([label, text]) => (width === 0 ? text : `${label.padEnd(width)}  ${text}`));
    const caveat = view.contexts.some(lacksLayer) ? ["; without the layers that only a program can give"] : [];
    if (lines.length > 0) return { markdown: fenced([...lines, ...caveat].join("\n")), range };
  }
  return undefined;
}

function lacksLayer({ resolver }: Context): boolean {
  return resolver.layers.some((layer) => "lacks" in layer && layer.lacks === "layer");
}

function rowsFor(name: Name, stages: readonly Stage[], { contexts, masking }: View): Row[] {
  const rows: Row[] = [];
  for (const context of contexts) {
    const env = printable(context.env ?? "");
    const own = liveStages(stages.filter((stage) => stage.context === context));
    const isOuter = own.length > 1 && own.every((stage) => isSameEverywhere(name, stage));
    const shown = own.slice(0, isOuter ? 1 : MOST_TURNS);
    const lines = new Map<string, Row>();
    for (const stage of shown) {
      const reading = readName(name, stage);
      const text = masking.valueText(reading.value, reading.secret, context);
      const label = [env, ...(isOuter ? [] : turnKeys(stage.scope, masking))].join(" ").trim();
      const row: Row = [label, stage.isSkipped ? skippedText(text) : text];
      lines.set(row.join("\n"), row);
      if (hitLimit(reading)) return [...rows, ...lines.values()];
    }
    rows.push(...lines.values());
    if (!isOuter && own.length > shown.length) rows.push([env, `… and ${own.length - shown.length} more`]);
  }
  return rows;
}

/** Whether a name in a loop is found outside every section, so that one line says all. */
function isSameEverywhere(name: Name, { context, scope }: Stage): boolean {
  const first = name.kind === "path" && !name.hasInnerSteps ? name.steps[0] : undefined;
  if (first === undefined) return false;
  for (let frame = scope; frame.outer !== undefined; frame = frame.outer) {
    if (tryStep(frame.value, first) !== undefined) return false;
  }
  return tryStep(context.resolver.root, first) !== undefined;
}

function skippedText(text: string): string {
  return text === NO_VALUE ? "; its section is skipped" : `${text} ; its section is skipped`;
}

function turnKeys({ turn, outer }: Scope, masking: Masking): string[] {
  if (outer === undefined) return [];
  if (turn === undefined || turn === outer.turn) return turnKeys(outer, masking);
  return [...turnKeys(outer, masking), turn.secret ? MASK : (masking.nameOfKey(turn.key) ?? `#${turn.index}`)];
}

/** Its arguments and its description. Its body could hold a secret, and so could these in a file that says so. */
function usageOf({ fullName, form, source }: Definition): string {
  const [head, , ...rest] = form.children;
  if (source.sensitive || !/^def(?:n-?|macro)$/.test(head?.text ?? "")) return fenced(fullName);
  const single = rest.find(({ kind }) => kind === "vector");
  const lists = single ? [single] : rest.flatMap(({ kind, children }) => (kind === "list" ? children.slice(0, 1) : []));
  const calls = lists.map(({ start, end }) => `(${`${fullName} ${source.text.slice(start + 1, end - 1)}`.trim()})`);
  const description = rest[0]?.kind === "string" ? contentOf(rest[0]).split(/\n\s*/) : [];
  return fenced([...calls, ...description.map((line) => `; ${line}`)].join("\n"));
}

/** In a fence that is longer than any in the text, so that none of it is taken for Markdown. */
function fenced(text: string): string {
  const longest = Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longest + 1);
  return `${fence}clojure\n${text}\n${fence}`;
}
