// Between the keys that layers write and the locations of a context.
import { ownContainer } from "../context/containers.js";
import { writtenAt } from "../context/history.js";
import type { Location } from "../context/location.js";
import type { Resolver } from "../context/resolver.js";
import { Setting } from "../context/setting.js";
import type { Span } from "../diagnostics/source.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { Collection, type Value } from "../edn/values.js";
import type { PathName } from "../template/nodes.js";
import { offsetsFrom, touches } from "./places.js";
import type { Question } from "./question.js";
import { tryTo } from "./stages.js";

/** The path of the key under the cursor, in a layer of any format. */
export function keyAt({ view, file, offset }: Question): PathName | undefined {
  if (file.role !== "layer") return undefined;
  for (const { resolver } of view.contexts) {
    const layer = resolver.layers.find(({ name }) => name === file.layer.path);
    const text = layer?.map.span?.source.text;
    if (layer === undefined || text === undefined) continue;
    const offsetThen = offsetsFrom(file.source.text, text)(offset);
    const trail = offsetThen === undefined ? undefined : trailTo(Setting.ofLayer(layer), offsetThen, new Set());
    return trail && { kind: "path", steps: mergedPath(trail, resolver), hasInnerSteps: false, isKeyword: false };
  }
  return undefined;
}

/** The settings from below `setting` down to the key at `offset`. Through aliases, YAML holds one map many times. */
function trailTo(setting: Setting, offset: number, visited: Set<Value>): Setting[] | undefined {
  const { form } = setting;
  if (visited.has(form) || !(form instanceof Collection)) return undefined;
  visited.add(form);
  const items = form instanceof ArrayVector ? form.items.map((item, index) => setting.item(item, index)) : [];
  for (const child of [...setting.ownEntries(), ...items]) {
    const deeper = trailTo(child, offset, visited);
    if (deeper !== undefined) return [child, ...deeper];
    const key = form instanceof ArrayMap ? child.keySpan : undefined;
    // The keys of a layer's `:at` have the span of all of it.
    const isWritten = key !== undefined && (key.start !== child.span?.start || key.end !== child.span.end);
    if (isWritten && touches(key, offset)) return [child];
  }
  return undefined;
}

/** Merging may move an item of a vector, and a key may be computed, so those are found by where they are written. */
function mergedPath(trail: readonly Setting[], resolver: Resolver): Value[] {
  let location: Location | undefined = resolver.root.location;
  return trail.map(({ key, span }) => {
    const children: readonly Location[] = tryTo(() => childrenOf(location, resolver)) ?? [];
    const isMovable = typeof key === "bigint" || key instanceof Collection;
    location = children.find((child) =>
      isMovable ? settingsOf(child).some((setting) => isSameSpan(setting.span, span)) : child.key === key,
    );
    return location?.key ?? key;
  });
}

function childrenOf(location: Location | undefined, resolver: Resolver): readonly Location[] | undefined {
  if (location === undefined) return undefined;
  resolver.peek(location);
  return ownContainer(location)?.children();
}

function isSameSpan(a: Span | undefined, b: Span | undefined): boolean {
  return a !== undefined && a.source === b?.source && a.start === b.start;
}

/** The setting in force, those that it overrode, and those of the defaults that they are taken from. */
function settingsOf({ setting }: Location): Setting[] {
  return [setting, ...setting.history()].flatMap((each) => (each.inherited ? settingsOf(each.inherited) : each));
}

/** Where any layer sets it, the lowest first. */
export function keySpansOf(location: Location, resolver: Resolver): (Span | undefined)[] {
  const settings = [...settingsOf(location), ...writtenAt(resolver.layers, location.path)];
  const height = ({ layer }: Setting): number => resolver.layers.indexOf(layer);
  return settings.sort((a, b) => height(a) - height(b)).map(({ keySpan }) => keySpan);
}
