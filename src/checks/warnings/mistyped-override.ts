// A key that a later layer adds, where it was meant to override one below.
import { ContextMap, ownContainer } from "../../context/containers.js";
import type { Location } from "../../context/location.js";
import { isPatch } from "../../context/merge.js";
import { keyName, pathText } from "../../context/path.js";
import type { Setting } from "../../context/setting.js";
import { userText } from "../../diagnostics/user-text.js";
import { printEdn } from "../../edn/print.js";
import { EdnMap, type Value } from "../../edn/values.js";
import type { CheckMaker } from "../check.js";
import { type ContextRecord, ifKnown } from "../evidence/context-record.js";
import type { Evidence } from "../evidence/evidence.js";
import { likelyMeant } from "../evidence/meant-key.js";
import { overriddenValue } from "../evidence/overridden.js";
import { dotted } from "../evidence/paths.js";
import { NewKeys } from "./new-keys.js";

export const mistypedOverride: CheckMaker = (evidence) => ({
  finish() {
    const { review, contexts } = evidence;
    if (!review.overrides) return;
    const wanted = contexts.map((context) => (review.everything ? context.resolveAll() : context.used));
    contexts.forEach((context, index) => {
      for (const location of [context.resolver.root.location, ...(wanted[index] ?? [])]) {
        const map = location.value instanceof ContextMap ? ownContainer(location) : undefined;
        if (map instanceof ContextMap && isLayered(map)) new NewKeys(map, context, evidence).warn();
        else if (isPatch(location.setting)) warnOfPatches(location, context, evidence);
      }
    });
  },
});

function isLayered({ location, parts, isExpanded }: ContextMap): boolean {
  return isExpanded && !location.hasSecretKeys && (parts !== undefined || location.setting.lies === "merged");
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
    if (texts.some(({ text }) => text.includes(name)) || evidence.mentions.name(added.path)) continue;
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
