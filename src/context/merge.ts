// Lays settings on one another. A map's entries are paired only when something asks for them.
import deepmerge from "deepmerge";
import { ArrayMap, EMPTY_MAP } from "../edn/collections.js";
import { canonical } from "../edn/equality.js";
import { printEdn } from "../edn/print.js";
import { EdnMap, isSequential, Keyword, type Value } from "../edn/values.js";
import { isCall } from "./call-form.js";
import type { Layer } from "./layer.js";
import { looksLikeLookup } from "./lookups.js";
import { isMarked, REPLACE, SECRET } from "./marks.js";
import { Setting } from "./setting.js";

/** Settings under names that are safe as the keys of a plain object. */
type SettingsByName = Record<string, Setting>;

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
  const meetsMap = isMap(lower) || (isComputedDefault(lower) && upper.layer.effect !== "patch");
  if (meetsMap && isMap(upper) && !replaces(upper)) return mergeMaps(lower, upper);
  lay(lower, upper, "over");
  // What takes a secret's place is as likely to be one.
  upper.secret ||= lower.secret || (lower.lies === "merged" && mergedMaps(lower).some(({ layer }) => layer.secret));
  if (isSequential(upper.form) || upper.layer.effect === "patch") upper.mergeBy ??= lower.mergeBy;
  return upper;
}

/** A map is laid over the value of its defaults, so it also merges with a map that one of them looks up or computes. */
function isComputedDefault({ inherited }: Setting): boolean {
  if (inherited === undefined) return false;
  const { setting } = inherited;
  if (setting.inherited !== undefined) return isComputedDefault(setting);
  return isPatch(setting) || (!setting.literal && (isCall(setting.form) || looksLikeLookup(setting.form)));
}

/** As `override`, for two settings that give maps. */
export function mergeMaps(lower: Setting, upper: Setting): Setting {
  lay(lower, upper, "merged");
  // A secrets file makes its own entries secret, not their neighbours. A mark holds for the whole map.
  upper.secret = isMarkedSecret(upper);
  return upper;
}

function lay(lower: Setting, upper: Setting, lies: Setting["lies"]): void {
  upper.overrode = lower;
  upper.lies = lies;
  upper.itemKey = lower.itemKey;
  upper.secretBelow = isMarkedSecret(lower);
}

/** Whether it is secret for a reason other than the file that it stands in. */
export function isMarkedSecret({ form, secret, layer, secretBelow }: Setting): boolean {
  return secretBelow || (secret && !layer.secret) || isMarked(form, SECRET);
}

/** Whether it keeps nothing of the value below, whatever that is. */
export function replaces(setting: Setting): boolean {
  return isMarked(setting.form, REPLACE) || (setting.layer.effect === "replace" && setting.isTopLevel);
}

/** Whether it is a map laid on a value that is known only once it is resolved, or on a vector. */
export function isPatch({ layer, form, lies, inherited }: Setting): boolean {
  if (layer.effect !== "patch" || lies !== "over" || inherited !== undefined) return false;
  return form instanceof ArrayMap && !isMarked(form, REPLACE);
}

export function isMap(setting: Setting): boolean {
  if (setting.lies === "merged") return true;
  if (setting.inherited !== undefined) return isMap(setting.inherited.setting);
  return setting.form instanceof EdnMap && !isPatch(setting);
}

/** The maps that merge into this one, the lowest first and itself last. */
export function mergedMaps(top: Setting): Setting[] {
  const maps = [top];
  for (let map = top; map.lies === "merged" && map.overrode !== undefined; map = map.overrode) maps.push(map.overrode);
  return maps.reverse();
}

/** Merges the entries of several maps, the lowest first. The result is in first-seen order, and has those that delete. */
export function mergeEntries(maps: readonly (readonly Setting[])[]): readonly Setting[] {
  const filled = maps.filter((entries) => entries.length > 0);
  const [lowest = [], ...higher] = filled;
  if (higher.length === 0) return lowest;
  const merged = new Map(lowest.map((entry) => [entryName(entry.key), entry]));
  for (const entries of higher) layEntries(merged, entries);
  return [...merged.values()];
}

/** deepmerge copies both of its maps, so it gets only as much of the lower one as `entries` can touch. */
function layEntries(merged: Map<string, Setting>, entries: readonly Setting[]): void {
  const lower: SettingsByName = {};
  const upper: SettingsByName = {};
  entries.forEach((entry) => {
    const name = entryName(entry.key);
    const below = merged.get(name);
    upper[name] = entry;
    if (below !== undefined) lower[name] = below;
  });
  const paired = deepmerge<SettingsByName>(lower, upper, MERGE_OPTIONS);
  for (const [name, entry] of Object.entries(paired)) merged.set(name, entry);
}

/** The prefixes keep `__proto__` harmless, and keep JavaScript from moving integer keys to the front. */
function entryName(key: Value): string {
  return key instanceof Keyword ? `:${key.fullName}` : `=${printEdn(canonical(key))}`;
}
