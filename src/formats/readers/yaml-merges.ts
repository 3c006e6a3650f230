// The `<<` key, which brings the entries of other maps into a YAML map.
import type { Source } from "../../diagnostics/source.js";
import { EdnMap, EdnVector, type Value } from "../../edn/values.js";
import { type Placed, type PlacedEntry, syntaxFailure } from "./document.js";

/** Each `<<` gives way to the entries of its maps, but for keys that the map itself or an earlier merge has. */
export function withMerges(source: Source, entries: PlacedEntry[]): PlacedEntry[] {
  if (!entries.some((entry) => isMerge(source, entry))) return entries;
  const taken = new Set<Value>(entries.filter((entry) => !isMerge(source, entry)).map(([key]) => key.value));
  return entries.flatMap((entry) => {
    if (!isMerge(source, entry)) return [entry];
    return mergedMaps(source, entry[1]).flatMap((map) => {
      const fresh = placedEntriesOf(map).filter(([key]) => !taken.has(key.value));
      for (const [key] of fresh) taken.add(key.value);
      return fresh;
    });
  });
}

export function isMerge(source: Source, [key]: PlacedEntry): boolean {
  return key.end - key.start === 2 && source.text.startsWith("<<", key.start);
}

/** The maps that the value of a `<<` names. */
export function mergedMaps(source: Source, { value, start }: Placed): EdnMap[] {
  return (value instanceof EdnVector ? value.toArray() : [value]).map((map) => {
    if (!(map instanceof EdnMap)) throw syntaxFailure(source, start, "<< needs a map, or a list of maps");
    return map;
  });
}

export function placedEntriesOf(map: EdnMap): PlacedEntry[] {
  const child = (value: Value, index: number): Placed => {
    const span = map.childSpan(index);
    return { value, start: span?.start ?? 0, end: span?.end ?? 0 };
  };
  return map.entries().map(([key, value], index) => [child(key, index * 2), child(value, index * 2 + 1)]);
}
