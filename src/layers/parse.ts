// From a layer's text to the layer.
import { type Layer, layerMap, readEdnLayer } from "../context/layer.js";
import type { Source } from "../diagnostics/source.js";
import { DATA_FORMATS, readDocument } from "../formats/readers/readers.js";
import type { Run } from "../run/run.js";
import type { LayerFormat } from "./request.js";

export const LAYER_FORMATS: readonly LayerFormat[] = ["edn", ...DATA_FORMATS];

/** No EDN layer starts like this, with a colon straight after a string. */
const STARTS_AS_JSON = /^\s*\{\s*"[^"]*":/;

/** For text that has no name to go by: a pipe's, or a command's. */
export function ednOrJson({ text }: Source): LayerFormat {
  return STARTS_AS_JSON.test(text) ? "json" : "edn";
}

export function parseLayer(run: Run, source: Source, format: LayerFormat): Layer {
  if (format === "edn") return readEdnLayer(source);
  const map = layerMap(readDocument(format, source, (problem) => run.report.warn(problem)));
  return { map, name: source.name, effect: "merge", literal: true, secret: source.secret };
}
