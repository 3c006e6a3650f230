// A key that a later layer adds, that nothing reads, and that nearly matches one below it.
import { ContextMap, ownContainer } from "../../context/containers.js";
import { Location } from "../../context/location.js";
import { isPatch, mergedMaps } from "../../context/merge.js";
import { keyName, pathText } from "../../context/path.js";
import type { Setting } from "../../context/setting.js";
import type { Problem } from "../../diagnostics/problem.js";
import { userText } from "../../diagnostics/user-text.js";
import { printEdn } from "../../edn/print.js";
import { EdnMap, type Value } from "../../edn/values.js";
import { layerFileOf } from "../../layers/file.js";
import type { CheckMaker } from "../check.js";
import { type ContextRecord, ifKnown, isUsed } from "../evidence/context-record.js";
import type { Evidence } from "../evidence/evidence.js";
import { keysOf, likelyMeant, type Meant, meantKey } from "../evidence/meant-key.js";
import { overriddenValue } from "../evidence/overridden.js";
import { dotted } from "../evidence/paths.js";
import { hasTags } from "../evidence/patterns.js";

export const mistypedOverride: CheckMaker = (evidence) => ({
  finish() {
    const { review, contexts } = evidence;
    if (!review.overrides) return;
    const wanted = contexts.map((context) => (review.everything ? context.resolveAll() : context.used));
    contexts.forEach((context, index) => {
      for (const location of [context.resolver.root.location, ...(wanted[index] ?? [])]) {
        const map = location.value instanceof ContextMap ? ownContainer(location) : undefined;
        if (map instanceof ContextMap && isLayered(map)) warnOfNewKeys(map, context, evidence);
        else if (isPatch(location.setting)) warnOfPatches(location, context, evidence);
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
      const meant = meantKey(location, parts.slice(0, at).reverse(), context.resolver.explainer);
      if (meant === undefined || mayBeWanted(location, meant, evidence)) continue;
      evidence.mistypedKeys.add(location);
      context.warnAt(location, problemOf(location, meant));
    }
  });
}

function lowestOf(setting: Setting): Setting {
  return setting.history().at(-1) ?? setting;
}

/** `--set` inside the result of a lookup or a call makes a plain map, of which nobody knows what was read. */
function warnOfPatches(location: Location, context: ContextRecord, evidence: Evidence): void {
  const settings = [location.setting, ...location.setting.history()];
  const base = settings.find((setting) => !isPatch(setting));
  const trace = { secret: location.secret, sources: undefined };
  const below = base && overriddenValue(base, context, evidence.review.everything === true, trace);
  if (base === undefined || below === undefined) return;
  for (const patch of settings.slice(0, settings.indexOf(base))) {
    const added = ifKnown(() => addedKey(patch, below, location.path));
    const meant = added && likelyMeant(added.setting.key, added.map, context.resolver.explainer);
    if (added === undefined || meant === undefined) continue;
    const name = keyName(added.setting.key);
    const texts = [...context.outputs, ...[...evidence.templates.reachable()].map(({ source }) => source)];
    if (texts.some(({ text }) => text.includes(name)) || evidence.isMentioned(added.path)) continue;
    context.warn({
      code: "mistyped-override",
      message: `${pathText(added.path)} overrides nothing, and nothing reads it`,
      span: added.setting.keySpan,
      help: [`did you mean ${userText(printEdn(meant))}?`],
      secret: trace.secret,
      paths: [dotted(added.path)],
    });
  }
}

/** The first key on the path of a `--set` that `map` lacks. */
function addedKey(
  patch: Setting,
  map: Value,
  above: Value[],
): { setting: Setting; map: Value; path: Value[] } | undefined {
  const [setting] = patch.ownEntries();
  if (setting === undefined || !(map instanceof EdnMap)) return undefined;
  const path = [...above, setting.key];
  return map.has(setting.key) ? addedKey(setting, map.get(setting.key) ?? null, path) : { setting, map, path };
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
