import { asFailure } from "../diagnostics/budget.js";
import { Source } from "../diagnostics/source.js";
import { toText } from "../edn/print.js";
import type { Value } from "../edn/values.js";
import type { Piece } from "../template/pieces.js";
import { dotenv } from "./dotenv/dotenv.js";
import { Draft } from "./draft.js";
import { edn } from "./edn/edn.js";
import { ednOnOneLine } from "./edn/encode.js";
import type { Format } from "./format.js";
import { encodingFunctions as functions } from "./functions.js";
import { html } from "./html.js";
import { json } from "./json.js";
import { readDotenvLayer } from "./layers/dotenv.js";
import { readJsonLayer } from "./layers/json.js";
import type { Layer } from "./layers/layer.js";
import { readTomlLayer } from "./layers/toml.js";
import { readYamlLayer } from "./layers/yaml.js";
import type { FormatName, LayerFormat } from "./names.js";
import { applyEdits, blameTemplate, type Range, secretRangesOf } from "./output.js";
import { properties } from "./properties.js";
import { shell } from "./shell/shell.js";
import { toml } from "./toml/toml.js";
import { xml } from "./xml/xml.js";
import { yaml } from "./yaml/yaml.js";

type EscapingFormat = Exclude<FormatName, "text">;
type DataLayerFormat = Exclude<LayerFormat, "edn">;

const FORMATS: Readonly<Record<EscapingFormat, Format>> = {
  json,
  yaml,
  toml,
  edn,
  shell,
  dotenv,
  properties,
  xml,
  html,
};

const LAYER_READERS: Readonly<Record<DataLayerFormat, (source: Source) => Layer | undefined>> = {
  json: readJsonLayer,
  yaml: readYamlLayer,
  toml: readTomlLayer,
  dotenv: readDotenvLayer,
};

/** The `porter/…` functions, by their full names. */
export const encodingFunctions: Readonly<Record<string, (args: readonly Value[]) => Value>> = functions;

/** Joins a template's pieces so that each value reads back as itself. Throws one `Failure` with every problem. */
export function writePieces(
  name: EscapingFormat,
  pieces: readonly Piece[],
  options: { validate: boolean; allowMissing: boolean },
): { text: string; secretRanges: Range[] } {
  const format = FORMATS[name];
  const draft = new Draft(format.prepare?.(pieces) ?? pieces, options.allowMissing);
  format.fill(draft);
  const edits = draft.finish();
  const text = applyEdits(draft, edits);
  if (options.validate && format.validate) {
    const output = new Source("the output", text, "data");
    try {
      format.validate(output);
    } catch (caught) {
      throw asFailure(caught).map((problem) => blameTemplate(problem, name, output, draft, edits));
    }
  }
  return { text, secretRanges: secretRangesOf(draft, edits) };
}

/** A whole document that says `value`, ending in a newline. */
export function encodeValue(name: FormatName, value: Value): string {
  if (name !== "text") return FORMATS[name].encode(value);
  const text = toText(value);
  return text.endsWith("\n") ? text : `${text}\n`;
}

/** The data of a layer that is not EDN, or undefined if it holds none. */
export function readLayer(name: DataLayerFormat, source: Source): Layer | undefined {
  return LAYER_READERS[name](source);
}

/** EDN that reads back as `value`, with no line break. */
export function encodeOnOneLine(value: Value): string {
  return ednOnOneLine(value);
}
