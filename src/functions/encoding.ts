// Values and text, written in another notation.
import { checkTextLength } from "../diagnostics/budget.js";
import { indentFurtherLines } from "../formats/characters.js";
import { encodeJson } from "../formats/json.js";
import { holdable, shellWord } from "../formats/shell/quoting.js";
import { tomlDocument } from "../formats/toml/encode.js";
import { yamlFragment } from "../formats/yaml/encode.js";
import type { Call } from "./call.js";
import { defineFunctions } from "./define.js";

export const encodingFunctions = defineFunctions({
  "(porter/json value)": (call) => encodeJson(call.value(0)),
  "(porter/yaml value)": (call) => yamlFragment(call.value(0)),
  "(porter/toml map)": (call) => tomlDocument(call.value(0)).slice(0, -1),
  "(porter/indent n text)": indent,
  "(porter/base64 text)": (call) => base64(Buffer.from(call.encodableText(0))),
  "(porter/sha256 text)": (call) => sha256(call.encodableText(0)),
  "(porter/shell text)": (call) => shellWord(call.encodableText(0, holdable)),
  "(porter/url-encode text)": (call) => urlEncode(call.encodableText(0)),
});

function indent(call: Call): string {
  const expected = "a count of spaces first";
  const width = call.integer(0, expected);
  if (width < 0n) throw call.refuse(call.value(0), expected);
  return indentFurtherLines(call.text(1), Number(width));
}

export function base64(bytes: Buffer): string {
  checkTextLength(Math.ceil(bytes.length / 3) * 4);
  return bytes.toString("base64");
}

export function sha256(text: string): string {
  const crypto: typeof import("node:crypto") = require("node:crypto");
  return crypto.createHash("sha256").update(text).digest("hex");
}

/** `encodeURIComponent` follows an older RFC, which left five more characters bare. */
function urlEncode(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
}
