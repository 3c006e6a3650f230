// `^{:extends [:defaults]}`: finds the maps that a map is laid over.
import { type Failure, failure } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { typeName } from "../edn/describe.js";
import { Collection, EdnMap, Missing, type Value } from "../edn/values.js";
import { Location, type Trace } from "./location.js";
import { EXTENDS } from "./marks.js";
import { mergedMaps } from "./merge.js";
import { pathText } from "./path.js";
import type { Resolver } from "./resolver.js";
import type { Setting } from "./setting.js";

/** One of the maps that make a map: as a layer wrote it there, or the resolved one of another location. */
export type MapPart = Setting | Location;

const EXAMPLE = "write ^{:extends [:defaults]} {…}";

/** The value of its `:extends` mark. */
export function extendedPath({ form, inherited }: Setting): Value | undefined {
  return form instanceof Collection && inherited === undefined ? form.meta?.get(EXTENDS) : undefined;
}

/** The parts of the map at `location`, the lowest first. Undefined if they are just what the layers wrote there. */
export function partsWithDefaults(location: Location, resolver: Resolver): MapPart[] | undefined {
  const { setting } = location;
  if (setting.lies !== "merged" && extendedPath(setting) === undefined) return undefined;
  const maps = mergedMaps(setting);
  const extending = maps.filter((map) => extendedPath(map) !== undefined);
  if (extending.length === 0 && maps.every((map) => map.inherited === undefined)) return undefined;

  const parts = maps.map((map) => (map.inherited === undefined ? map : inheritedMap(map, map.inherited, resolver)));
  const defaults = extending.map((map) => extendedMap(location, map, resolver));
  const distinct = new Map(defaults.map((holder) => [holder.value, holder]));
  // Defaults lie below all that any layer wrote here.
  const firstWritten = maps.findIndex((map) => map.inherited === undefined);
  parts.splice(firstWritten, 0, ...distinct.values());
  return parts;
}

export function checkExtendsMark(setting: Setting): void {
  if (extendedPath(setting) === undefined || setting.form instanceof ArrayMap) return;
  throw badMark(setting, `:extends is a mark for a map, but this is ${typeName(setting.form)}`, EXAMPLE);
}

export function checkLayersExtendNothing(top: Setting): void {
  const layer = mergedMaps(top).find((map) => extendedPath(map) !== undefined);
  if (layer !== undefined) throw badMark(layer, "a whole layer cannot extend a map", "mark a map inside the layer");
}

/** `source`, seen from the map that inherits it. A secret in it makes none of that map's own keys secret. */
function inheritedMap(heir: Setting, source: Location, resolver: Resolver): Location {
  const trace: Trace = { secret: false, sources: undefined };
  resolver.tracing(trace, () => resolver.read(source));
  return holderOf(source, source.value, trace.secret || heir.secret);
}

function extendedMap(location: Location, map: Setting, resolver: Resolver): Location {
  const path = extendedPath(map) ?? null;
  if (!(path instanceof ArrayVector) || path.size === 0) {
    throw badMark(map, `:extends needs a path, but this is ${path instanceof ArrayVector ? "empty" : typeName(path)}`);
  }
  const sources: Location[] = [];
  const trace: Trace = { secret: false, sources };
  const { rootScope, lookups } = resolver;
  const steps = resolver.tracing(trace, () => path.items.map((step) => lookups.resolve(step, rootScope) ?? step));
  const secretSteps = trace.secret;
  const value =
    steps.find((step) => step instanceof Missing) ??
    resolver.tracing(trace, () => lookups.find(steps, rootScope, path.span ?? map.span, secretSteps));
  if (value instanceof Missing) throw failure(value.toProblem());
  const target = sources.at(-1) ?? location;
  if (!(value instanceof EdnMap)) {
    throw failure({
      code: "bad-merge",
      message: `:extends needs a map, but ${userText(pathText(steps))} is ${typeName(value)}`,
      span: path.span ?? map.span,
      notes: [{ message: "it is set here", span: target.setting.span }],
      help: ["give the path of a map"],
      secret: secretSteps,
    });
  }
  location.sources?.push(...sources);
  return holderOf(target, value, trace.secret);
}

function holderOf(source: Location, value: Value, secret: boolean): Location {
  const holder = new Location(source.parent, source.key, source.setting);
  holder.value = value;
  holder.state = "resolved";
  holder.origin = source.origin;
  holder.secret = secret;
  return holder;
}

function badMark({ span }: Setting, message: string, help = EXAMPLE): Failure {
  return failure({ code: "bad-merge", message, span, help: [help] });
}
