import { failure } from "../diagnostics/problem.js";
import type { Source, Span } from "../diagnostics/source.js";
import { ArrayMap, EMPTY_MAP } from "../edn/collections.js";
import { typeName } from "../edn/describe.js";
import { readOnlyForm } from "../edn/read.js";
import { SpanTable } from "../edn/span-table.js";
import type { Value } from "../edn/values.js";

/** One map of the context, from a file or a flag. */
export interface Layer {
  readonly map: ArrayMap;
  /** A file's path, or a flag. */
  readonly name: string;
  /**
   * How it lies on the layers below. `merge` is a deep merge. `replace` replaces each of its top-level keys.
   * `patch` merges too, even into the result of a lookup or a call.
   */
  readonly effect: "merge" | "replace" | "patch";
  /** Whether it is plain data, with no lookups or calls. */
  readonly literal: boolean;
  readonly secret: boolean;
}

/** The map of a layer whose text held `found`. */
export function layerMap(found: { form: Value; span: Span } | undefined): ArrayMap {
  if (found === undefined) return EMPTY_MAP;
  if (found.form instanceof ArrayMap) return found.form;
  throw failure({
    code: "layer-not-map",
    message: `a layer must be a map, but this is ${typeName(found.form)}`,
    span: found.span,
    help: ["put the value under a key"],
  });
}

export function readEdnLayer(source: Source, effect: Layer["effect"] = "merge"): Layer {
  const map = layerMap(readOnlyForm(source, { dialect: "context" }));
  return { map, name: source.name, effect, literal: false, secret: source.secret };
}

/** The layer with its map put under `path`. The maps around it take its place in the file. */
export function layerAt(layer: Layer, path: readonly Value[]): Layer {
  const { span } = layer.map;
  const wrap = (inner: ArrayMap, key: Value): ArrayMap => {
    const map = new ArrayMap([key], [inner]);
    if (span === undefined) return map;
    const { source, start, end } = span;
    return new SpanTable(source).place(map, start, end, [start, end, start, end]);
  };
  return { ...layer, map: path.reduceRight(wrap, layer.map) };
}
