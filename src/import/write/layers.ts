// Which layer each value goes to, and the text of a layer.
import { printEdn } from "../../edn/print.js";
import { Collection, type Value } from "../../edn/values.js";
import { present } from "../env-set.js";
import type { Key } from "../outline.js";
import { groupBy } from "../words.js";

export interface Setting {
  readonly path: readonly string[];
  readonly value: Value;
}

export interface Layers {
  readonly base: Setting[];
  /** By the position of their environment. */
  readonly own: Setting[][];
  readonly secrets: Setting[][];
}

type Tree = Map<string, Tree | string>;

const WIDTH = 100;
/** A longer key does not push its neighbours' values to the right. */
const WIDEST_ALIGNED = 28;
const MOST_ON_A_LINE = 2;
const BOOLEAN_WORD = /^(?:true|false|yes|no|on|off)$/i;

export function layersOf(keys: readonly Key[], envCount: number): Layers {
  const forEachEnv = (): Setting[][] => Array.from({ length: envCount }, () => []);
  const layers: Layers = { base: [], own: forEachEnv(), secrets: forEachEnv() };
  for (const { path, values, isSecret } of keys) {
    const usual = isSecret ? undefined : usualValue(present(values));
    if (usual !== undefined) layers.base.push({ path, value: usual });
    const usualText = usual === undefined ? undefined : printEdn(usual);
    values.forEach((value, env) => {
      if (value === undefined || printEdn(value) === usualText) return;
      (isSecret ? layers.secrets : layers.own)[env]?.push({ path, value });
    });
  }
  return layers;
}

/** The one that more environments have than any other, unless overriding it would look like a mistake. */
function usualValue(values: readonly Value[]): Value | undefined {
  const [most = [], next = []] = [...groupBy(values, (value) => printEdn(value)).values()].sort(
    (a, b) => b.length - a.length,
  );
  const [usual] = most;
  if (usual === undefined || most.length === next.length) return undefined;
  const isMistakable = (value: Value): boolean =>
    (typeof usual === "boolean" && typeof value === "string" && BOOLEAN_WORD.test(value)) ||
    (value !== null && value instanceof Collection !== usual instanceof Collection);
  return values.some(isMistakable) ? undefined : usual;
}

export function layerText(settings: readonly Setting[], comment?: string): string {
  const root: Tree = new Map();
  for (const { path, value } of settings) {
    let tree = root;
    for (const step of path.slice(0, -1)) {
      const known = tree.get(step);
      const inner: Tree = known instanceof Map ? known : new Map();
      tree.set(step, inner);
      tree = inner;
    }
    tree.set(path.at(-1) ?? "", printEdn(value));
  }
  return `${comment === undefined ? "" : `;; ${comment}\n`}${mapText(root, 0)}\n`;
}

/** A map whose brace stands in `column`. One that would not fit beside its key goes under it. */
function mapText(tree: Tree, column: number): string {
  const isSmall =
    column > 0 && tree.size <= MOST_ON_A_LINE && [...tree.values()].every((inner) => typeof inner === "string");
  const line = isSmall ? `{${[...tree].map(([name, text]) => `:${name} ${text}`).join(" ")}}` : undefined;
  if (line !== undefined && column + line.length <= WIDTH) return line;
  const fitsBeside = (name: string, inner: Tree | string): boolean =>
    typeof inner === "string" || column + name.length + 3 + widthOf(inner) <= WIDTH;
  const aligned = [...tree].filter(([name, inner]) => typeof inner === "string" && name.length <= WIDEST_ALIGNED);
  const width = aligned.reduce((widest, [name]) => Math.max(widest, name.length), 0);
  const indent = `\n${" ".repeat(column + 1)}`;
  const simpleFirst = [...tree].sort(([, a], [, b]) => Number(a instanceof Map) - Number(b instanceof Map));
  const entries = simpleFirst.map(([name, inner]) => {
    if (typeof inner === "string") return `:${name.padEnd(width)} ${inner}`;
    if (fitsBeside(name, inner)) return `:${name} ${mapText(inner, column + name.length + 3)}`;
    return `:${name}${indent}${mapText(inner, column + 1)}`;
  });
  return `{${entries.join(indent)}}`;
}

/** With every value beside its key. A long text would not fit anywhere, so only its start counts. */
function widthOf(tree: Tree | string): number {
  if (typeof tree === "string") return Math.min(tree.length, WIDTH / 2);
  return [...tree].reduce((widest, [name, inner]) => Math.max(widest, name.length + 4 + widthOf(inner)), 0);
}
