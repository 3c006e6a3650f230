import deepmerge from "deepmerge";
import { ArrayMap, EMPTY_MAP } from "../edn/collections.js";
import { canonical } from "../edn/equality.js";
import { printEdn } from "../edn/print.js";
import { Keyword, type Value } from "../edn/values.js";
import type { Layer } from "./layer.js";
import { isMarked, REPLACE, SECRET } from "./marks.js";
import { Setting, type SettingsByKey } from "./setting.js";

const NO_LAYER: Layer = { map: EMPTY_MAP, name: "", effect: "merge", literal: true, secret: false };

// deepmerge pairs the keys of two maps; what a pair of settings becomes is decided in `override`.
const MERGE_OPTIONS: deepmerge.Options = { clone: false, isMergeableObject: () => true, customMerge: () => override };

/** The top of the merged tree. The layers stay as they are, so that environments can share them. */
export function mergeLayers(layers: readonly Layer[]): Setting {
  const nothing = Setting.ofLayer(NO_LAYER);
  let top = nothing;
  for (const layer of layers) top = mergeMaps(layer.map.hasMark(REPLACE) ? nothing : top, Setting.ofLayer(layer));
  return top;
}

/** Lays `upper`, a setting that nothing else holds yet, on `lower`. */
export function override(lower: Setting, upper: Setting): Setting {
  const replaces = upper.layer.effect === "replace" || isMarked(upper.form, REPLACE);
  if (isMap(lower) && upper.form instanceof ArrayMap && !replaces) return mergeMaps(lower, upper);
  upper.overrode = lower;
  // What takes a secret's place is as likely to be one.
  upper.secret ||= lower.secret;
  return upper;
}

/** Whether it is a map laid on a value that is known only once it is resolved, or on a vector. */
export function isPatch(setting: Setting): boolean {
  const { layer, form, merged, overrode } = setting;
  if (layer.effect !== "patch" || merged !== undefined || overrode === undefined) return false;
  return form instanceof ArrayMap && !isMarked(form, REPLACE);
}

export function isMap(setting: Setting): boolean {
  return setting.form instanceof ArrayMap && !isPatch(setting);
}

function mergeMaps(lower: Setting, upper: Setting): Setting {
  upper.merged = deepmerge<SettingsByKey>(entriesByKey(lower), entriesByKey(upper), MERGE_OPTIONS);
  upper.overrode = lower;
  // A secrets file makes its own entries secret, not their neighbours. A mark holds for the whole map.
  upper.secret = isMarkedSecret(upper);
  return upper;
}

function isMarkedSecret(map: Setting | undefined): boolean {
  if (map === undefined) return false;
  return isMarked(map.form, SECRET) || (map.secret && !map.layer.secret) || isMarkedSecret(map.overrode);
}

function entriesByKey(map: Setting): SettingsByKey {
  if (map.merged !== undefined) return map.merged;
  const entries: SettingsByKey = {};
  for (const entry of map.ownEntries()) entries[keyName(entry.key)] = entry;
  return entries;
}

/** The prefixes keep `__proto__` harmless, and keep JavaScript from moving integer keys to the front. */
function keyName(key: Value): string {
  return key instanceof Keyword ? `:${key.fullName}` : `=${printEdn(canonical(key))}`;
}

/** The entries of a map, those that `:porter/delete` removes among them. */
export function entriesOf(map: Setting): Setting[] {
  return map.merged === undefined ? map.ownEntries() : Object.values(map.merged);
}
