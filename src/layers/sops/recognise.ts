// Tells a file that sops encrypted by its content, and reads what can be read of it without a key.

import { ciphertextOf, mentionsCiphertext } from "../../context/ciphertext.js";
import { asFailure } from "../../diagnostics/budget.js";
import { Source } from "../../diagnostics/source.js";
import { EdnMap, Keyword, type Value } from "../../edn/values.js";
import { readDocument } from "../../formats/readers/readers.js";
import { readPlainYaml } from "../../formats/readers/yaml.js";
import { readSopsDotenv, readSopsIni } from "./flat-files.js";

export const METADATA = Keyword.of("sops");
const MAC = Keyword.of("mac");

/** As sops's `--input-type` spells it. */
export type SopsFormat = "json" | "yaml" | "dotenv" | "ini";

export interface EncryptedFile {
  readonly source: Source;
  readonly format: SopsFormat;
  /** Its keys and their places, with ciphertext for values. */
  readonly outline: EdnMap;
}

/** Undefined for any other text, even if it has a key called `sops`. */
export function encryptedFileOf(given: Source): EncryptedFile | undefined {
  if (!mentionsCiphertext(given)) return undefined;
  const format = likelyFormat(given.text);
  if (format === undefined) return undefined;
  const source = new Source(given.name, given.text, "data", true);
  const outline = outlineOf(source, format);
  if (!(outline instanceof EdnMap)) return undefined;
  const metadata = outline.get(METADATA);
  const isSigned = metadata instanceof EdnMap && ciphertextOf(metadata.get(MAC) ?? null) !== undefined;
  return isSigned || format === "dotenv" ? { source, format, outline } : undefined;
}

function likelyFormat(text: string): SopsFormat | undefined {
  if (/^\s*\{/.test(text)) return /"sops"\s*:\s*\{/.test(text) ? "json" : undefined;
  if (/^["']?sops["']?:/m.test(text)) return "yaml";
  if (/^sops_mac=ENC\[/m.test(text)) return "dotenv";
  return /^\[sops\]/m.test(text) ? "ini" : undefined;
}

function outlineOf(source: Source, format: SopsFormat): Value | undefined {
  if (format === "dotenv") return readSopsDotenv(source);
  if (format === "ini") return readSopsIni(source);
  // This also refuses a second document, which sops would leave out of its JSON with no word.
  if (format === "yaml" && /\.ya?ml$/i.test(source.name)) return readPlainYaml(source)?.form;
  try {
    return (format === "json" ? readDocument("json", source) : readPlainYaml(source))?.form;
  } catch (caught) {
    // It may be a layer of another format that only quotes such a file. Its own reader will tell.
    asFailure(caught);
    return undefined;
  }
}
