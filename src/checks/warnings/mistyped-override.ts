// A key that a later layer adds, that nothing reads, and that nearly matches one below it.
import { ContextMap, ownContainer } from "../../context/containers.js";
import type { MapPart } from "../../context/defaults.js";
import { Location } from "../../context/location.js";
import { mergedMaps } from "../../context/merge.js";
import { keyName, pathText } from "../../context/path.js";
import type { Setting } from "../../context/setting.js";
import type { Problem } from "../../diagnostics/problem.js";
import { editDistance } from "../../diagnostics/suggest.js";
import { ArrayMap } from "../../edn/collections.js";
import { printEdn } from "../../edn/print.js";
import { Keyword, type Value } from "../../edn/values.js";
import { layerFileOf } from "../../layers/file.js";
import type { CheckMaker } from "../check.js";
import { type ContextRecord, isUsed } from "../evidence/context-record.js";
import type { Evidence } from "../evidence/evidence.js";
import { hasTags } from "../evidence/patterns.js";
import { areInSeries } from "../evidence/slips.js";

/** What a key was meant to override. */
interface Meant {
  readonly setting: Setting;
  /** From the map that holds the mistyped key. */
  readonly path: readonly Value[];
}

export const mistypedOverride: CheckMaker = (evidence) => ({
  finish() {
    const { review, contexts } = evidence;
    if (!review.overrides) return;
    const wanted = contexts.map((context) => (review.everything ? context.resolveAll() : context.used));
    contexts.forEach((context, index) => {
      for (const location of [context.resolver.root.location, ...(wanted[index] ?? [])]) {
        const map = location.value instanceof ContextMap ? ownContainer(location) : undefined;
        if (map instanceof ContextMap && isLayered(map)) warnOfNewKeys(map, context, evidence);
      }
    });
  },
});

function isLayered({ location, parts, isExpanded }: ContextMap): boolean {
  return isExpanded && !location.hasSecretKeys && (parts !== undefined || location.setting.lies === "merged");
}

function warnOfNewKeys(map: ContextMap, context: ContextRecord, evidence: Evidence): void {
  const parts = map.parts ?? mergedMaps(map.location.setting);
  const first = parts.findIndex((part) => keysOf(part).length > 0);
  parts.forEach((part, at) => {
    if (at <= first || part instanceof Location || part.layer.name === "--env") return;
    for (const key of keysOf(part)) {
      const location = map.child(key);
      if (location === undefined || isUsed(location) || lowestOf(location.setting).layer !== part.layer) continue;
      if (lowestOf(location.setting).inherited !== undefined) continue;
      const meant = meantKey(location, parts.slice(0, at).reverse(), context);
      if (meant === undefined || mayBeWanted(location, meant, evidence)) continue;
      evidence.mistypedKeys.add(location);
      context.warnAt(location, problemOf(location, meant));
    }
  });
}

function lowestOf(setting: Setting): Setting {
  return setting.history().at(-1) ?? setting;
}

function keysOf(part: MapPart): readonly Value[] {
  const map = part instanceof Location ? part.value : part.form;
  if (map instanceof ContextMap) return map.peekKeys();
  return map instanceof ArrayMap ? map.keyList : [];
}

function entryOf(part: MapPart, key: Value): Setting | undefined {
  if (part instanceof Location) return part.value instanceof ContextMap ? part.value.child(key)?.setting : undefined;
  const at = part.form instanceof ArrayMap ? part.form.indexOf(key) : -1;
  return part.form instanceof ArrayMap && at >= 0 ? part.entry(part.form, at) : undefined;
}

function meantKey({ key, setting }: Location, below: readonly MapPart[], context: ContextRecord): Meant | undefined {
  const name = keyName(key);
  for (const part of below) {
    const holder = part instanceof Location ? part.value : part.form;
    const near = context.resolver.explainer.nearestKey(key, [holder]);
    const entry = near !== undefined && isLikelySlip(name, keyName(near)) ? entryOf(part, near) : undefined;
    const meant =
      entry === undefined ? (asPath(part, name.split(/[./]/)) ?? asDottedKey(part, name, setting.form)) : undefined;
    if (entry !== undefined) return { setting: entry, path: [entry.key] };
    if (meant !== undefined) return meant;
  }
  return undefined;
}

/** Stricter than a suggestion, since it raises a warning: :hosts is no slip for :ports, nor :db2 for :db1. */
function isLikelySlip(name: string, earlier: string): boolean {
  const distance = editDistance(name.toLowerCase(), earlier.toLowerCase());
  return !areInSeries(name, earlier) && distance <= Math.max(1, name.length / 4);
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

function mayBeWanted(location: Location, meant: Meant, evidence: Evidence): boolean {
  // A name in a template matches "port" and :port alike, and only one of the two is read.
  if (keyName(location.key) === keyName(meant.setting.key) && meant.path.length === 1) return evidence.isRead(location);
  if (evidence.review.hasOtherOutputs && isShared(location.setting, evidence)) return true;
  return evidence.mayBeRead(location);
}

/** Whether its layer is a file that all environments have. */
function isShared({ layer }: Setting, { layers, run }: Evidence): boolean {
  return layers
    .fileRequests()
    .some((request) => !hasTags(request) && layerFileOf(run.host, request).path === layer.name);
}

function problemOf({ pathText: path, setting }: Location, meant: Meant): Problem {
  const isOneKey = meant.path.length === 1;
  const named = isOneKey ? printEdn(meant.setting.key) : pathText(meant.path);
  const own = lowestOf(setting);
  const holder = meant.setting.layer === own.layer ? "its defaults have" : "an earlier layer has";
  const nested = meant.path.reduceRight<string>((inner, key) => `{${printEdn(key)} ${inner}}`, "…");
  return {
    code: "mistyped-override",
    message: `${path} overrides nothing, and nothing reads it`,
    span: own.keySpan,
    notes: [{ message: `${holder} ${named}`, span: meant.setting.keySpan }],
    help: [isOneKey ? `did you mean ${named}?` : `a key is not a path: nest the maps, as in ${nested}`],
  };
}
