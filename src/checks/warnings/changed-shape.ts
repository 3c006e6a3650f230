// A map, a vector and a scalar that override one another, and a map that drops the keys of a lookup or a call.
import { mentionsSuper } from "../../context/below.js";
import { isCall } from "../../context/call-form.js";
import { ContextMap } from "../../context/containers.js";
import { extendedPath } from "../../context/defaults.js";
import { mayJoin } from "../../context/join-vectors.js";
import type { Location } from "../../context/location.js";
import { looksLikeLookup } from "../../context/lookups.js";
import { isMarked, REPLACE } from "../../context/marks.js";
import { mergedMaps, replaces } from "../../context/merge.js";
import type { Setting } from "../../context/setting.js";
import type { Problem } from "../../diagnostics/problem.js";
import { andMore } from "../../diagnostics/suggest.js";
import { MASK, userText } from "../../diagnostics/user-text.js";
import { ArrayMap } from "../../edn/collections.js";
import { typeName } from "../../edn/describe.js";
import { printEdn } from "../../edn/print.js";
import { Collection, EdnMap, holdsItems, isTruthy, Opaque, Tagged, type Value } from "../../edn/values.js";
import type { CheckMaker } from "../check.js";
import { type ContextRecord, ifKnown } from "../evidence/context-record.js";
import { overriddenValue } from "../evidence/overridden.js";
import { dottedPath } from "../evidence/paths.js";

const KEYS_LISTED = 6;

export const changedShape: CheckMaker = ({ contexts, review }) => ({
  finish() {
    for (const context of contexts) {
      for (const location of context.used) {
        if (location.setting.overrode === undefined || location.failure !== undefined) continue;
        const problem = problemAt(location, context, review.everything === true);
        if (problem !== undefined) context.warnAt(location, problem);
      }
    }
  },
});

function problemAt(location: Location, context: ContextRecord, mayRunCalls: boolean): Problem | undefined {
  // Where maps have merged, it is the lowest of them that met something else.
  const parts = mergedMaps(location.setting);
  const [upper = location.setting] = parts;
  const lower = upper.lies === "over" ? upper.overrode : undefined;
  if (lower === undefined || isMeant(upper, lower, context)) return undefined;
  const shape = shapeOf(location.value);
  if (shape === undefined) return undefined;
  const trace = { secret: location.secret || lower.secret, sources: undefined };
  const below = overriddenValue(lower, context, mayRunCalls && shape === "map", trace);
  const shapeBelow = below === undefined ? undefined : shapeOf(below);
  if (below === undefined || shapeBelow === undefined) return undefined;

  const place = { span: upper.span, notes: [{ message: "the value below is set here", span: lower.span }] };
  if (shape !== shapeBelow) {
    return {
      ...place,
      code: "changed-shape",
      message: `${typeName(location.value)} overrides ${typeName(below)} at ${location.pathText}`,
      help: [`write ${typeName(below)} here too; if the change is meant, ${howToMean(upper, location)}`],
    };
  }
  const meetsComputed = upper.form instanceof ArrayMap && below instanceof EdnMap;
  const dropped = meetsComputed ? droppedKeys(below, parts) : [];
  if (dropped.length === 0) return undefined;
  const isLookup = looksLikeLookup(lower.form);
  return {
    ...place,
    code: "changed-shape",
    message: `this map does not merge with the ${isLookup ? "lookup" : "call"} below, so ${location.pathText} loses ${listed(dropped)}`,
    help: [
      isLookup
        ? `to merge, write ^{:extends ${userText(printEdn(lower.form))}} {} in the place of the lookup`
        : "to merge, write (porter/merge super {…}) here",
      `if the loss is meant, ${howToMean(upper, location)}`,
    ],
    secret: trace.secret || (below instanceof ContextMap && below.location.hasSecretKeys),
  };
}

function isMeant(upper: Setting, lower: Setting, { resolver }: ContextRecord): boolean {
  const { layer, form } = upper;
  if (layer.effect === "patch" || layer.name === "--env" || lower.removesKey) return true;
  if (replaces(upper) || isMarked(lower.form, REPLACE) || mayJoin(upper, resolver.options.mergeBy)) return true;
  return !upper.literal && isCall(form) && mentionsSuper(form);
}

/** Undefined for nil and false, which switch any value off, and for what only another program understands. */
function shapeOf(value: Value): "map" | "vector" | "scalar" | undefined {
  if (value instanceof EdnMap) return "map";
  if (holdsItems(value)) return "vector";
  return !isTruthy(value) || value instanceof Tagged || value instanceof Opaque ? undefined : "scalar";
}

/** A key that a map deletes, or takes from defaults, is not lost by accident. */
function droppedKeys(below: EdnMap, maps: readonly Setting[]): Value[] {
  if (maps.some((map) => extendedPath(map) !== undefined)) return [];
  const keys = below instanceof ContextMap ? (ifKnown(() => below.peekKeys()) ?? []) : below.keys();
  return keys.filter((key) => !maps.some(({ form }) => form instanceof ArrayMap && form.has(key)));
}

function listed(keys: readonly Value[]): string {
  const shown = userText(
    keys
      .slice(0, KEYS_LISTED)
      .map((key) => printEdn(key))
      .join(" "),
  );
  return shown + andMore(keys.length, KEYS_LISTED);
}

function howToMean({ form, layer }: Setting, location: Location): string {
  if (!layer.literal && form instanceof Collection) return "mark it with ^:replace";
  if (/\.ya?ml$/i.test(layer.name) && form instanceof Collection) return "mark it with !replace";
  const path = location.pathText.includes(MASK) ? "" : `@${dottedPath(location)}`;
  return `give --ignore changed-shape${path}`;
}
