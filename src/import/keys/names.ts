// Names the keys: each as briefly as its place allows, and no two alike.
import { present } from "../env-set.js";
import type { Key, Use } from "../outline.js";
import { commonPrefix, commonSuffix, groupBy } from "../words.js";
import { asStep, type Steps } from "./steps.js";

/** At the top of a context, these mean something to porter. */
const RESERVED: ReadonlyMap<string, string> = new Map([
  ["env", "environment"],
  ["secrets", "secret"],
  ["if", "if-value"],
  ["else", "else-value"],
  ["this", "this-value"],
]);
/** These say nothing without the steps before them. */
const VAGUE = /^(?:name|value|key|id|type|path|default|enabled)$/i;

export function nameKeys(keys: readonly Key[], envs: readonly string[], steps: Steps): void {
  const filePrefixes = prefixesOf([...new Set(keys.flatMap(({ uses }) => uses.map(({ file }) => file)))]);
  const prefixed = new Set<string>();
  const rename = (key: Key, numbered: boolean): void => {
    const file = fileOf(key);
    const prefix = file !== undefined && prefixed.has(file) ? filePrefixes.get(file) : undefined;
    const path = pathOf(key, steps, numbered, envs);
    const [first = "value", ...rest] = prefix === undefined || prefix === path[0] ? path : [prefix, ...path];
    key.path = [RESERVED.get(first) ?? first, ...rest];
  };

  for (const key of keys) rename(key, false);
  for (const rivals of clashesAmong(keys)) {
    const files = new Set(rivals.map(fileOf));
    if (files.size > 1) for (const file of present([...files])) prefixed.add(file);
  }
  if (prefixed.size > 0) for (const key of keys) rename(key, false);
  for (const key of clashesAmong(keys).flat()) rename(key, true);
  makeDistinct(keys);
}

/** Undefined if it serves several. */
function fileOf({ uses, name }: Key): string | undefined {
  const file = uses[0]?.file;
  return name === undefined && uses.every((use) => use.file === file) ? file : undefined;
}

function clashesAmong(keys: readonly Key[]): Key[][] {
  return [...groupBy(keys, ({ path }) => path.join(".")).values()].filter((rivals) => rivals.length > 1);
}

function pathOf({ uses, name, values }: Key, steps: Steps, numbered: boolean, envs: readonly string[]): string[] {
  const namesEnv = values.every((value, env) => value === envs[env]);
  if (name !== undefined) return [namesEnv ? "environment" : asStep(name)];
  const pathOfUse = ({ place, isFlag }: Use): string[] => {
    const path = steps.of(place, numbered);
    return isFlag ? [...path.slice(0, -1), `has-${path.at(-1)?.replace(/^_/, "")}`] : path;
  };
  const paths = uses.map(pathOfUse);
  const [usual = []] = [...groupBy(paths, (path) => path.at(-1)).values()].sort((a, b) => b.length - a.length);
  const [first = []] = usual;
  const last = first.at(-1) ?? "";
  if (paths.length === 1) return first;
  const named = uses.filter(({ place }) => place.isObjectName);
  if (namesEnv && last !== "namespace") return ["environment"];
  if (last === "namespace") return [last];
  if (named.length > 1) return [asStep(named[0]?.place.top.commonLabel ?? "") || "app", "name"];
  if (named.length > 0 || VAGUE.test(last)) return named.map(pathOfUse)[0] ?? first;
  // Settings that stand side by side, such as the levels of three loggers, are known by what holds them.
  if (usual.length === 1) return paths.length > 2 && commonPrefix(paths).length > 1 ? commonPrefix(paths) : first;
  const suffix = commonSuffix(usual);
  return [...commonPrefix(usual.map((path) => path.slice(0, -suffix.length))), ...suffix];
}

/** A step for each file: its name without the extension, or more of its path where that is not enough. */
function prefixesOf(files: readonly string[]): Map<string, string> {
  const spellings = [
    (file: string): string => asStep(file.replace(/^.*\/|(?<=[^/])\.\w+$/g, "")),
    (file: string): string =>
      asStep(
        file
          .split("/")
          .slice(-2)
          .join("-")
          .replace(/\.\w+$/, ""),
      ),
    (file: string): string => asStep(file.split("/").slice(-3).join("-")),
  ];
  const prefixes = new Map<string, string>();
  for (const spell of spellings) {
    const open = files.filter((file) => !prefixes.has(file));
    for (const [prefix, alike] of groupBy(open, spell)) {
      if (alike.length > 1 && spell !== spellings.at(-1)) continue;
      for (const file of alike) prefixes.set(file, prefix === "env" ? "dotenv" : prefix || "file");
    }
  }
  return prefixes;
}

/** No key may be another, or the map that holds another. */
function makeDistinct(keys: readonly Key[]): void {
  const maps = new Set(keys.flatMap(({ path }) => path.slice(1).map((_, end) => path.slice(0, end + 1).join("."))));
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  for (const key of keys) {
    const wanted = maps.has(key.path.join(".")) ? [...key.path, "value"] : key.path;
    const name = wanted.join(".");
    let count = counts.get(name) ?? 1;
    key.path = wanted;
    while (taken.has(key.path.join(".")) || maps.has(key.path.join("."))) {
      key.path = wanted.with(-1, `${wanted.at(-1)}-${++count}`);
    }
    counts.set(name, count);
    taken.add(key.path.join("."));
  }
}
