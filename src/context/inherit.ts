// Settings that stand for values written elsewhere: defaults, and what a lookup or a call gave.
import { EdnMap, isSequential, type Value } from "../edn/values.js";
import { isContainer } from "./containers.js";
import { Location } from "./location.js";
import type { Setting } from "./setting.js";

/** A setting with the place and the history of `source`, whose value is that of `source`. */
export function inherit(source: Location, secret = false): Setting {
  const { setting } = source;
  const heir = setting.copy(source.key);
  heir.inherited = source;
  heir.overrode = setting.overrode;
  heir.mergeBy = setting.mergeBy;
  heir.secretBelow = setting.secretBelow;
  heir.secret = source.secret || secret;
  return heir;
}

/** A setting for each entry or item of the value at `holder`, which is resolved. */
export function inheritAll(holder: Location): Setting[] {
  return locationsIn(holder).map((source) => inherit(source, holder.secret));
}

function locationsIn(holder: Location): readonly Location[] {
  const { value } = holder;
  if (isContainer(value)) return value.children();
  if (value instanceof EdnMap) return value.entries().map(([key, item]) => partOfResult(holder, key, item));
  return isSequential(value) ? value.toArray().map((item, index) => partOfResult(holder, BigInt(index), item)) : [];
}

function partOfResult({ origin }: Location, key: Value, value: Value): Location {
  const part = new Location(origin, key, origin.setting.result(key, value));
  part.value = value;
  part.state = "resolved";
  part.sources = origin.sources === undefined ? undefined : [origin];
  return part;
}
