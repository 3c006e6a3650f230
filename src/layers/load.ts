import { type Layer, layerAt } from "../context/layer.js";
import { gather, placedAt } from "../diagnostics/gather.js";
import type { Run } from "../run/run.js";
import { commandLayer } from "./command.js";
import { fileLayer } from "./file.js";
import { dataLayer, envLayer } from "./flags.js";
import type { CommandRequest, FileRequest, LayerRequest } from "./request.js";

/** From the lowest to the highest. Throws the problems of all of them together. */
export function loadLayers(run: Run, requests: readonly LayerRequest[]): Layer[] {
  return gather(requests.map((request) => () => loadLayer(run, request))).filter((layer) => layer !== undefined);
}

/** Undefined for an optional layer that is not there. */
function loadLayer(run: Run, request: LayerRequest): Layer | undefined {
  switch (request.kind) {
    case "file":
      return asRequested(request, () => fileLayer(run, request));
    case "command":
      return asRequested(request, () => commandLayer(run, request));
    case "data":
      return dataLayer(request);
    case "env":
      return envLayer(request);
  }
}

function asRequested({ span, at }: FileRequest | CommandRequest, load: () => Layer | undefined): Layer | undefined {
  const layer = placedAt(span, load);
  return layer === undefined || at === undefined ? layer : layerAt(layer, at);
}
