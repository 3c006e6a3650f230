// From a layer's text to the layer.

import { mentionsCiphertext, refuseCiphertext } from "../context/ciphertext.js";
import { type Layer, layerMap } from "../context/layer.js";
import { Source } from "../diagnostics/source.js";
import { readOnlyForm } from "../edn/read.js";
import { DATA_FORMATS, readDocument } from "../formats/readers/readers.js";
import type { Run } from "../run/run.js";
import { readBracedLayer } from "./misread-text.js";
import type { LayerFormat } from "./request.js";
import { encryptedFileOf } from "./sops/recognise.js";
import { sopsLayer } from "./sops/sops.js";

export const LAYER_FORMATS: readonly LayerFormat[] = ["edn", ...DATA_FORMATS];

/** No EDN layer starts like this: with a colon straight after a string, or with one that starts no keyword. */
const STARTS_AS_JSON = /^\s*\{\s*"[^"]*"(?::|\s+:[\s"[{])/;

export interface Reading {
  /** What its prefix, its `:format` or its name says, if any does. */
  readonly format: LayerFormat | undefined;
  /** The format, where nothing says. */
  guess(source: Source): LayerFormat;
  /** Undefined for text that is in no regular file. */
  readonly path?: string | undefined;
  /** Whether even EDN has no lookups and no calls. */
  readonly isPlainData?: boolean;
}

/** For text that has no name to go by: a pipe's, or a command's. */
export function ednOrJson({ text }: Source): LayerFormat {
  return STARTS_AS_JSON.test(text) ? "json" : "edn";
}

/** Whatever `reading` says, text that sops encrypted is known by its content. */
export function readLayer(run: Run, source: Source, reading: Reading): Layer {
  const encrypted = encryptedFileOf(source);
  if (encrypted === undefined) return parseLayer(run, source, reading);
  const { format, path } = reading;
  const parseWrapped = (plain: Source): Layer => {
    const kind = (format ?? ednOrJson(plain)) === "edn" ? "edn" : "data";
    return parseLayer(run, new Source(plain.name, plain.text, kind, true), { ...reading, guess: ednOrJson });
  };
  return sopsLayer(run, encrypted, { path, mayBeJson: format === undefined || format === "json", parseWrapped });
}

function parseLayer(run: Run, source: Source, { format: named, guess, isPlainData }: Reading): Layer {
  const format = named ?? guess(source);
  const layer = format === "edn" && !isPlainData ? readBracedLayer(source) : plainLayer(run, source, format);
  if (mentionsCiphertext(source)) refuseCiphertext(layer.map, layer.map.span);
  return layer;
}

function plainLayer(run: Run, source: Source, format: LayerFormat): Layer {
  const document =
    format === "edn"
      ? readOnlyForm(source, { dialect: "data" })
      : readDocument(format, source, (problem) => run.report.warn(problem));
  return { map: layerMap(document), name: source.name, effect: "merge", literal: true, secret: source.secret };
}
