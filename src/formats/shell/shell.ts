import type { Value } from "../../edn/values.js";
import { Datum } from "../datum.js";
import { type FlatSyntax, flatDocument } from "../flatten.js";
import type { Format } from "../format.js";
import { holdable, shellWord, variableNameOf } from "./quoting.js";
import { ShellScanner } from "./scanner.js";

const EXPORTS: FlatSyntax = {
  name: "shell",
  nameOf: variableNameOf,
  lineOf: (name, text) => `export ${name}=${shellWord(holdable(text))}`,
};

export const shell: Format = {
  extensions: [".sh", ".bash", ".envrc"],
  fill: (draft) => new ShellScanner(draft).fill(),
  encode,
};

/** A map is a line for each variable, and a scalar is one word. */
function encode(value: Value): string {
  const datum = new Datum(value);
  const { shape } = datum;
  return "text" in shape ? `${datum.blamedFor(() => shellWord(holdable(shape.text)))}\n` : flatDocument(value, EXPORTS);
}
