import type { Layer } from "../context/layer.js";
import { DELETE, DELETE_IF_BELOW } from "../context/marks.js";
import { ArrayMap } from "../edn/collections.js";
import type { Value } from "../edn/values.js";

/**
 * Helm drops a null in the chart's own values file, which is the first. In a later file a null deletes what is below,
 * and stays nil where nothing is.
 */
export function withHelmNulls(layer: Layer, isFirst: boolean): Layer {
  return { ...layer, map: withNullsAs(layer.map, isFirst ? DELETE : DELETE_IF_BELOW) };
}

/** Helm's reader has marked the nulls already, but not those of a file that sops decrypted. */
function withNullsAs(map: ArrayMap, mark: Value): ArrayMap {
  const values = map.valueList.map((value) => {
    if (value instanceof ArrayMap) return withNullsAs(value, mark);
    return value === null || value === DELETE_IF_BELOW ? mark : value;
  });
  if (values.every((value, position) => value === map.valueList[position])) return map;
  const copy = new ArrayMap(map.keyList, values).placedLike(map);
  copy.meta = map.meta;
  return copy;
}
