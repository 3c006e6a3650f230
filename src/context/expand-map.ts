// Works out a map's keys: merges its parts, drops the deleted keys, and resolves those that are lookups or calls.
import { type Failure, failure } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import { ArrayMap } from "../edn/collections.js";
import { printEdn } from "../edn/print.js";
import { ValueMap } from "../edn/value-map.js";
import { Collection, EdnMap, EdnSet, type Value } from "../edn/values.js";
import { ContextMap } from "./containers.js";
import { cycleFailure } from "./cycle.js";
import type { MapPart } from "./defaults.js";
import { inherit, inheritAll } from "./inherit.js";
import { Location } from "./location.js";
import { DELETE, DELETE_IF_BELOW } from "./marks.js";
import { mergedMaps, mergeEntries } from "./merge.js";
import type { Setting } from "./setting.js";

export interface KeyResolver {
  /** The key written at `location`, resolved to its very bottom. */
  resolveKey(location: Location): Value;
}

export function expandMap(map: ContextMap, resolver: KeyResolver): void {
  const { setting } = map.location;
  const { form, itemKey } = setting;
  const isAlone = map.parts === undefined && setting.lies !== "merged";
  if (isAlone && form instanceof ArrayMap && standsAsWritten(form, setting.literal)) map.setEntries(form);
  else mergeParts(map, resolver);
  // The key that an item is merged by has its use in that.
  if (itemKey !== undefined) map.child(itemKey)?.markRead();
}

function standsAsWritten({ keyList, valueList }: ArrayMap, literal: boolean): boolean {
  if (valueList.includes(DELETE)) return false;
  return literal ? !valueList.includes(DELETE_IF_BELOW) : !keyList.some(mayNeedResolving);
}

function mergeParts(map: ContextMap, resolver: KeyResolver): void {
  const parts = (map.parts ?? mergedMaps(map.location.setting)).map((part) => entriesOf(part, map));
  if (!parts.some((entries) => entries.some(hasComputedKey))) {
    install(map, mergeEntries(parts));
    return;
  }
  // A key's own lookup may pass through this map, and then sees the fixed keys.
  const fixed = mergeEntries(parts.map((entries) => entries.filter((entry) => !hasComputedKey(entry))));
  install(map, fixed);
  map.isExpanding = true;
  try {
    install(map, withComputedKeys(map.location, parts, fixed, resolver));
  } catch (caught) {
    map.setEntries(undefined);
    throw caught;
  } finally {
    map.isExpanding = false;
  }
}

function entriesOf(part: MapPart, map: ContextMap): Setting[] {
  if (!(part instanceof Location)) return part.ownEntries();
  const { value } = part;
  if (!(value instanceof EdnMap)) return [];
  if (value instanceof ContextMap && value.isExpanding) throw cycleFailure([value.location, map.location]);
  const entries = inheritAll(part);
  map.location.hasSecretKeys ||= value instanceof ContextMap ? value.location.hasSecretKeys : part.secret;
  return entries;
}

function mayNeedResolving(key: Value): boolean {
  return key instanceof Collection && !(key instanceof EdnSet);
}

function hasComputedKey(entry: Setting): boolean {
  return mayNeedResolving(entry.key) && entry.inherited === undefined && !entry.keyAsSetting().literal;
}

function install(map: ContextMap, entries: readonly Setting[]): void {
  const kept = entries.filter((entry) => !entry.removesKey);
  const keys = kept.map((entry) => entry.key);
  map.setEntries(new ArrayMap(keys, keys), kept);
}

/** Merges again with every key known. An entry of `fixed` that no computed key meets stays, as it may be resolved. */
function withComputedKeys(
  mapLocation: Location,
  parts: readonly Setting[][],
  fixed: readonly Setting[],
  resolver: KeyResolver,
): Setting[] {
  const untouched = new ValueMap<Setting | undefined>();
  for (const entry of fixed) untouched.set(entry.key, entry);
  const known = new ValueMap<Value>();
  const withKey = (entry: Setting): Setting => {
    if (entry.inherited !== undefined) return inherit(entry.inherited, entry.secret);
    if (!hasComputedKey(entry)) return entry.copy();
    const key = known.get(entry.key) ?? computeKey(mapLocation, entry, resolver);
    known.set(entry.key, key);
    untouched.set(key, undefined);
    return entry.copy(key);
  };
  const resolved = parts.map((entries) => entries.map(withKey));
  for (const entries of resolved) checkDistinct(entries, mapLocation.hasSecretKeys);
  return mergeEntries(resolved).map((entry) => untouched.get(entry.key) ?? entry);
}

function computeKey(mapLocation: Location, entry: Setting, resolver: KeyResolver): Value {
  const location = new Location(mapLocation, entry.key, entry.keyAsSetting());
  const wasSecret = location.secret;
  const key = resolver.resolveKey(location);
  mapLocation.hasSecretKeys ||= location.secret && (!wasSecret || mapLocation.secret);
  return key;
}

function checkDistinct(entries: readonly Setting[], secret: boolean): void {
  const seen = new ValueMap<Setting>();
  for (const entry of entries) {
    const first = seen.get(entry.key);
    if (first !== undefined) throw duplicateKey(first, entry, secret);
    seen.set(entry.key, entry);
  }
}

function duplicateKey(first: Setting, second: Setting, secret: boolean): Failure {
  return failure({
    code: "duplicate-key",
    message: `this key is ${userText(printEdn(second.key))}, which the map has already`,
    span: second.keySpan,
    notes: [{ message: "the first is here", span: first.keySpan }],
    secret,
  });
}
