// Nested data as the flat `name=text` pairs of shell, dotenv and properties files.
import { userText } from "../diagnostics/user-text.js";
import { typeName } from "../edn/describe.js";
import { TextBuilder } from "../edn/text-builder.js";
import type { Value } from "../edn/values.js";
import { Datum } from "./datum.js";

export interface FlatSyntax {
  readonly name: string;
  /** The name for a path of keys and indexes. Both functions may throw `unsafePlace`. */
  nameOf(path: readonly string[]): string;
  lineOf(name: string, text: string): string;
}

/** A line for each scalar. An item of a list goes by its index, and an empty collection is empty text. */
export function flatDocument(value: Value, syntax: FlatSyntax): string {
  const root = new Datum(value);
  if (root.shape.kind !== "map") {
    throw root.cannotEncode(
      `a ${syntax.name} file is made from a map, and this is ${typeName(value)}`,
      "name the map that holds it, or use --format text",
    );
  }
  const out = new TextBuilder();
  const owners = new Map<string, Datum>();

  const write = (datum: Datum, path: readonly string[]): void => {
    const children = childrenOf(datum);
    for (const [step, child] of children) write(child, [...path, step]);
    if (children.length > 0 || datum === root) return;
    const { shape } = datum;
    if (shape.kind === "nil") {
      throw datum.cannotEncode(`a ${syntax.name} file cannot say nil`, 'give it a value, such as ""');
    }
    const name = datum.blamedFor(() => syntax.nameOf(path));
    const owner = owners.get(name);
    if (owner) throw datum.cannotEncode(`${userText(name)} is the name of ${owner.path} too`, "rename one of them");
    owners.set(name, datum);
    out.add(`${datum.blamedFor(() => syntax.lineOf(name, "text" in shape ? shape.text : ""))}\n`);
  };
  write(root, []);
  return out.toString() || "\n";
}

function childrenOf({ shape }: Datum): [string, Datum][] {
  if (shape.kind === "map") return shape.entries.map((entry) => [entry.name, entry.datum]);
  return shape.kind === "list" ? shape.items.map((item, index) => [String(index), item]) : [];
}
