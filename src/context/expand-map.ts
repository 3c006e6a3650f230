// Works out a map's keys: drops the deleted ones, and resolves those that are lookups or calls.
import { type Failure, failure } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import { ArrayMap } from "../edn/collections.js";
import { printEdn } from "../edn/print.js";
import { ValueMap } from "../edn/value-map.js";
import { Collection, EdnSet, type Value } from "../edn/values.js";
import type { ContextMap } from "./containers.js";
import type { Layer } from "./layer.js";
import { Location } from "./location.js";
import { DELETE } from "./marks.js";
import { entriesOf, override } from "./merge.js";
import type { Setting } from "./setting.js";

export interface KeyResolver {
  readonly layers: readonly Layer[];
  /** The key written at `location`, resolved to its very bottom. */
  resolveKey(location: Location): Value;
}

interface Entry {
  readonly key: Value;
  setting: Setting;
}

export function expandMap(map: ContextMap, resolver: KeyResolver): void {
  const { setting } = map.location;
  const { form } = setting;
  if (setting.merged === undefined && form instanceof ArrayMap && (setting.literal || standsAsWritten(form))) {
    map.setEntries(form);
    return;
  }
  const settings = entriesOf(setting);
  const fixed = settings.filter((entry) => !hasComputedKey(entry));
  // A key's own lookup may pass through this map, and then sees the fixed keys.
  install(map, fixed, writtenKey);
  if (fixed.length === settings.length) return;
  try {
    const keys = new Map(resolveKeys(map.location, settings, resolver).map(({ setting, key }) => [setting, key]));
    install(map, [...keys.keys()], (entry) => keys.get(entry) ?? null);
  } catch (caught) {
    map.setEntries(undefined);
    throw caught;
  }
}

function mayNeedResolving(key: Value): boolean {
  return key instanceof Collection && !(key instanceof EdnSet);
}

function standsAsWritten(form: ArrayMap): boolean {
  return !form.keyList.some(mayNeedResolving) && !form.valueList.includes(DELETE);
}

function hasComputedKey(entry: Setting): boolean {
  return mayNeedResolving(entry.key) && !entry.keyAsSetting().literal;
}

function writtenKey(entry: Setting): Value {
  return entry.key;
}

function install(map: ContextMap, entries: readonly Setting[], keyOf: (entry: Setting) => Value): void {
  const kept = entries.filter(({ form, literal }) => form !== DELETE || literal);
  const keys = kept.map(keyOf);
  map.setEntries(new ArrayMap(keys, keys), kept);
}

function resolveKeys(mapLocation: Location, settings: readonly Setting[], resolver: KeyResolver): Entry[] {
  const entries: Entry[] = [];
  const byKey = new ValueMap<Entry>();
  for (const setting of settings) {
    const key = hasComputedKey(setting) ? computeKey(mapLocation, setting, resolver) : setting.key;
    const twin = byKey.get(key);
    if (twin === undefined) {
      const entry = { key, setting };
      byKey.set(key, entry);
      entries.push(entry);
    } else if (twin.setting.layer === setting.layer) {
      throw duplicateKey(key, twin.setting, setting, mapLocation.hasSecretKeys);
    } else {
      const isLater = resolver.layers.indexOf(setting.layer) > resolver.layers.indexOf(twin.setting.layer);
      twin.setting = isLater ? override(twin.setting, setting.copy()) : override(setting, twin.setting.copy());
    }
  }
  return entries;
}

function computeKey(mapLocation: Location, entry: Setting, resolver: KeyResolver): Value {
  const location = new Location(mapLocation, entry.key, entry.keyAsSetting());
  const wasSecret = location.secret;
  const key = resolver.resolveKey(location);
  mapLocation.hasSecretKeys ||= location.secret && (!wasSecret || mapLocation.secret);
  return key;
}

function duplicateKey(key: Value, first: Setting, second: Setting, secret: boolean): Failure {
  return failure({
    code: "duplicate-key",
    message: `this key is ${userText(printEdn(key))}, which the map has already`,
    span: second.keySpan,
    notes: [{ message: "the first is here", span: first.keySpan }],
    secret,
  });
}
