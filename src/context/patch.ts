// `--set` inside a vector, or inside the result of a lookup or a call.
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { EdnMap, isSequential, type Value } from "../edn/values.js";
import { ContextVector } from "./containers.js";
import { itemsAt, vectorOf } from "./join-vectors.js";
import { Location } from "./location.js";
import { REPLACE } from "./marks.js";
import { override } from "./merge.js";
import type { Resolver } from "./resolver.js";
import type { Setting } from "./setting.js";

/** The value below with the one value of a `--set` put into it. */
export function patchValue(location: Location, below: Setting, resolver: Resolver): Value {
  const holder = new Location(location.parent, location.key, below);
  const target = resolver.read(holder);
  const [change] = location.setting.ownEntries();
  if (target instanceof ContextVector && change !== undefined) {
    const items = itemsAt(holder).map((item, index) => (change.key === BigInt(index) ? override(item, change) : item));
    return vectorOf(location, items, resolver);
  }
  // The neighbours that are copied are no source of the value that is set.
  const sources = location.sources?.slice();
  const value = patched(target, location.setting.form);
  location.sources = sources;
  return value;
}

function patched(target: Value, patch: Value): Value {
  if (!(patch instanceof ArrayMap) || patch.hasMark(REPLACE)) return patch;
  const [key = null] = patch.keyList;
  const [inner = null] = patch.valueList;
  if (target instanceof EdnMap) {
    return ArrayMap.fromEntries([...target.entries(), [key, patched(target.get(key) ?? null, inner)]]);
  }
  if (!isSequential(target)) return patch;
  return new ArrayVector(target.toArray().map((item, index) => (key === BigInt(index) ? patched(item, inner) : item)));
}
