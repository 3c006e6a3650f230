// The layers that --data, --injections and --env give.

import { mentionsCiphertext, refuseCiphertext } from "../context/ciphertext.js";
import type { Layer } from "../context/layer.js";
import { Source } from "../diagnostics/source.js";
import { ArrayMap } from "../edn/collections.js";
import { Keyword } from "../edn/values.js";
import { fromJavaScript } from "../functions/javascript.js";
import { usageFailure } from "../run/option-values.js";
import { readBracedLayer } from "./misread-text.js";
import type { DataRequest, EnvRequest } from "./request.js";

export function dataLayer({ flag, data }: DataRequest): Layer {
  const effect = flag === "--injections" ? "replace" : "merge";
  if (typeof data === "string") {
    const source = new Source(flag, data);
    const layer = readBracedLayer(source, effect);
    if (mentionsCiphertext(source)) refuseCiphertext(layer.map, layer.map.span);
    return layer;
  }
  const option = flag.slice(2);
  const map = fromJavaScript(data);
  if (!(map instanceof ArrayMap)) throw usageFailure(`${option} must be an object, or a map as EDN text`);
  return { map, name: option, effect, literal: true, secret: false };
}

export function envLayer({ name }: EnvRequest): Layer {
  const map = new ArrayMap([Keyword.of("env")], [Keyword.of(name)]);
  return { map, name: "--env", effect: "merge", literal: true, secret: false };
}
