import { asFailure } from "../diagnostics/budget.js";
import { Source } from "../diagnostics/source.js";
import { toText } from "../edn/print.js";
import type { Value } from "../edn/values.js";
import type { Piece } from "../template/pieces.js";
import { Draft } from "./draft.js";
import type { Format } from "./format.js";
import type { Layer } from "./layers/layer.js";
import type { FormatName, LayerFormat } from "./names.js";
import { applyEdits, blameTemplate, type Range, secretRangesOf } from "./output.js";
import * as parts from "./parts.lazy.js";

type EscapingFormat = Exclude<FormatName, "text">;
type DataLayerFormat = Exclude<LayerFormat, "edn">;

const FORMATS: Readonly<Record<EscapingFormat, () => Format>> = {
  json: () => parts.loadJson().json,
  yaml: () => parts.loadYaml().yaml,
  toml: () => parts.loadToml().toml,
  edn: () => parts.loadEdn().edn,
  shell: () => parts.loadShell().shell,
  dotenv: () => parts.loadDotenv().dotenv,
  properties: () => parts.loadProperties().properties,
  xml: () => parts.loadXml().xml,
  html: () => parts.loadHtml().html,
};

const LAYER_READERS: Readonly<Record<DataLayerFormat, (source: Source) => Layer | undefined>> = {
  json: (source) => parts.loadJsonLayer().readJsonLayer(source),
  yaml: (source) => parts.loadYamlLayer().readYamlLayer(source),
  toml: (source) => parts.loadTomlLayer().readTomlLayer(source),
  dotenv: (source) => parts.loadDotenvLayer().readDotenvLayer(source),
};

/** The `porter/…` functions, by their full names. */
export function encodingFunctions(): Readonly<Record<string, (args: readonly Value[]) => Value>> {
  return parts.loadFunctions().encodingFunctions;
}

/** Joins a template's pieces so that each value reads back as itself. Throws one `Failure` with every problem. */
export function writePieces(
  name: EscapingFormat,
  pieces: readonly Piece[],
  options: { validate: boolean; allowMissing: boolean },
): { text: string; secretRanges: Range[] } {
  const format = FORMATS[name]();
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
  if (name !== "text") return FORMATS[name]().encode(value);
  const text = toText(value);
  return text.endsWith("\n") ? text : `${text}\n`;
}

/** The data of a layer that is not EDN, or undefined if it holds none. */
export function readLayer(name: DataLayerFormat, source: Source): Layer | undefined {
  return LAYER_READERS[name](source);
}

/** EDN that reads back as `value`, with no line break. */
export function encodeOnOneLine(value: Value): string {
  return parts.loadEdnEncoder().ednOnOneLine(value);
}
