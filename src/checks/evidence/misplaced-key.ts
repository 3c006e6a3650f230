// The key that a new one was meant to override, where the name is right and the place is wrong.
// Only what the run has resolved is looked at: no output depends on the rest.
import { ContextMap, ownContainer } from "../../context/containers.js";
import type { Layer } from "../../context/layer.js";
import type { Location } from "../../context/location.js";
import { keyName } from "../../context/path.js";
import { ArrayMap } from "../../edn/collections.js";
import { EdnMap, holdsItems, Keyword, type Value } from "../../edn/values.js";
import type { Meant } from "./meant-key.js";

const MOST_LEVELS_DOWN = 3;
/** A larger map is a table of names, and no group of settings. */
export const MOST_SETTINGS = 100;

/** For :db.host, the path [:db :host] from `map`. Its last key may be new. */
export function pathSpelledBy(key: Value, map: ContextMap): (Meant & { readonly exists: boolean }) | undefined {
  const name = keyName(key);
  if (!name.includes(".") || name.includes("/")) return undefined;
  const names = name.split(".");
  const last = names.pop() ?? "";
  const path: Value[] = [];
  let holder = map;
  for (const each of names) {
    const child = childNamed(holder, each);
    if (child === undefined || !isOpen(child.value)) return undefined;
    holder = child.value;
    path.push(child.key);
  }
  const leaf = childNamed(holder, last);
  const { setting } = leaf ?? holder.location;
  return { setting, path: [...path, leaf?.key ?? Keyword.of(last)], exists: leaf !== undefined };
}

/**
 * The only key of the same name in a map around `map` or inside it, if an output has read it from a lower layer.
 * `lowerLayers` are those below the one that adds `location`.
 */
export function namesakeOf(location: Location, map: ContextMap, lowerLayers: readonly Layer[]): Location | undefined {
  const maps = [...mapsAround(map), ...mapsInside(map, MOST_LEVELS_DOWN)];
  const [namesake, another] = maps.flatMap((each) => each.child(location.key) ?? []);
  if (namesake === undefined || another !== undefined || !namesake.wasRead) return undefined;
  const isAround = namesake.value instanceof ContextMap && mapsAround(map).concat(map).includes(namesake.value);
  if (isAround || !lowerLayers.includes(namesake.setting.layer)) return undefined;
  // A scalar is read as it is written, with its location left unresolved.
  const value = namesake.state === "resolved" ? namesake.value : namesake.setting.form;
  return couldOverride(location.setting.form, value) ? namesake : undefined;
}

/** Whether it has the shape of `value`, adds no key to it, and would change it. */
function couldOverride(form: Value, value: Value): boolean {
  if (form instanceof ArrayMap) {
    return isOpen(value) && form.size > 0 && form.keyList.every((key) => value.child(key) !== undefined);
  }
  return !(value instanceof EdnMap) && holdsItems(form) === holdsItems(value) && form !== value;
}

function mapsAround({ location }: ContextMap): ContextMap[] {
  const maps: ContextMap[] = [];
  for (let around = location.parent; around !== undefined; around = around.parent) {
    if (isOpen(around.value)) maps.push(around.value);
  }
  return maps;
}

function mapsInside(map: ContextMap, levels: number): ContextMap[] {
  if (levels === 0 || map.size > MOST_SETTINGS) return [];
  const children: Location[] = [];
  map.addKnownTo(children);
  return children.flatMap((child) => {
    const inner = ownContainer(child) ?? null;
    return isOpen(inner) ? [inner, ...mapsInside(inner, levels - 1)] : [];
  });
}

/** Whether it is a map whose keys are known already, and may be shown. */
function isOpen(value: Value): value is ContextMap {
  return value instanceof ContextMap && value.isExpanded && !value.location.hasSecretKeys;
}

function childNamed(map: ContextMap, name: string): Location | undefined {
  return map.child(Keyword.of(name)) ?? map.child(name);
}
