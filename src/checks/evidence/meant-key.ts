// The key of a lower map that a new key was likely meant to override.
import { ContextMap } from "../../context/containers.js";
import type { MapPart } from "../../context/defaults.js";
import { Location } from "../../context/location.js";
import type { MissExplainer } from "../../context/missing.js";
import { keyName } from "../../context/path.js";
import type { Setting } from "../../context/setting.js";
import { editDistance } from "../../diagnostics/suggest.js";
import { ArrayMap } from "../../edn/collections.js";
import { Keyword, type Value } from "../../edn/values.js";
import { areInSeries, differByWord, isSureSlip } from "./slips.js";

/** What a key was meant to override. */
export interface Meant {
  readonly setting: Setting;
  /** From the map that holds the mistyped key. */
  readonly path: readonly Value[];
}

export function keysOf(part: MapPart): readonly Value[] {
  const map = part instanceof Location ? part.value : part.form;
  if (map instanceof ContextMap) return map.peekKeys();
  return map instanceof ArrayMap ? map.keyList : [];
}

function entryOf(part: MapPart, key: Value): Setting | undefined {
  if (part instanceof Location) return part.value instanceof ContextMap ? part.value.child(key)?.setting : undefined;
  const at = part.form instanceof ArrayMap ? part.form.indexOf(key) : -1;
  return part.form instanceof ArrayMap && at >= 0 ? part.entry(part.form, at) : undefined;
}

/** `below` are the maps under the one that holds `location`, the nearest first. */
export function meantKey(
  { key, setting }: Location,
  below: readonly MapPart[],
  explainer: MissExplainer,
): Meant | undefined {
  const name = keyName(key);
  for (const part of below) {
    const near = likelyMeant(key, part instanceof Location ? part.value : part.form, explainer);
    const entry = near === undefined ? undefined : entryOf(part, near);
    if (entry !== undefined) return { setting: entry, path: [entry.key] };
    const meant = asPath(part, name.split(/[./]/)) ?? asDottedKey(part, name, setting.form);
    if (meant !== undefined) return meant;
  }
  return undefined;
}

/** As `meantKey`, for a map that is used whole. There a new key is usually meant, so only a sure slip counts. */
export function surelyMeantKey({ key, setting }: Location, below: readonly MapPart[]): Meant | undefined {
  const name = keyName(key);
  for (const part of below) {
    const near = keysOf(part).find((each) => isSureSlip(name, keyName(each)));
    const entry = near === undefined ? undefined : entryOf(part, near);
    if (entry !== undefined && entry.form instanceof ArrayMap === setting.form instanceof ArrayMap) {
      return { setting: entry, path: [entry.key] };
    }
  }
  return undefined;
}

/** Stricter than a suggestion, since it raises a warning: :hosts is no slip for :ports, nor :db2 for :db1. */
export function likelyMeant(key: Value, map: Value, explainer: MissExplainer): Value | undefined {
  const near = explainer.nearestKey(key, [map]);
  if (near === undefined) return undefined;
  const [name, earlier] = [keyName(key), keyName(near)];
  const isClose = editDistance(name.toLowerCase(), earlier.toLowerCase()) <= Math.max(1, name.length / 4);
  return isClose && !areInSeries(name, earlier) && !differByWord(name, earlier) ? near : undefined;
}

/** :db.host, where the layer below has [:db :host]. */
function asPath(part: MapPart, names: readonly string[]): Meant | undefined {
  if (names.length < 2) return undefined;
  const path: Value[] = [];
  let setting: Setting | undefined;
  for (const name of names) {
    const holder: MapPart = setting ?? part;
    const key = [Keyword.of(name), name].find((each) => entryOf(holder, each) !== undefined);
    setting = key === undefined ? undefined : entryOf(holder, key);
    if (setting === undefined) return undefined;
    path.push(setting.key);
  }
  return setting && { setting, path };
}

/** {:db {:host …}}, where the layer below has :db.host. */
function asDottedKey(part: MapPart, name: string, form: Value): Meant | undefined {
  if (!(form instanceof ArrayMap)) return undefined;
  for (const [key, inner] of form.entries()) {
    const dottedName = `${name}.${keyName(key)}`;
    const setting = entryOf(part, Keyword.of(dottedName));
    const meant = setting === undefined ? asDottedKey(part, dottedName, inner) : { setting, path: [setting.key] };
    if (meant !== undefined) return meant;
  }
  return undefined;
}
