import { typeName } from "../../edn/describe.js";
import { LONG_MAX, LONG_MIN } from "../../edn/numbers.js";
import { TextBuilder } from "../../edn/text-builder.js";
import type { Value } from "../../edn/values.js";
import { backslashEscape, wellFormed } from "../characters.js";
import { Datum, type Entry } from "../datum.js";
import { integerIn, type NumberSyntax, numberLiteral } from "../numbers.js";

const NUMBERS: NumberSyntax = {
  name: "TOML",
  integer: /^[-+]?(?:0|[1-9]\d*)$/,
  fraction: /^[-+]?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/,
  specials: ["nan", "inf", "-inf"],
};

/** The text as it stands between double quotes. */
export function escapeToml(text: string): string {
  return wellFormed(text).replace(/["\\\0-\x1f\x7f-\x9f]/gu, backslashEscape);
}

export function tomlKey(name: string): string {
  return /^[\w-]+$/.test(name) ? name : `"${escapeToml(name)}"`;
}

export function inlineToml(value: Value): string {
  const out = new TextBuilder();
  writeInline(new Datum(value), out);
  return out.toString();
}

export function tomlDocument(value: Value): string {
  const root = new Datum(value);
  if (root.shape.kind !== "map") {
    throw root.cannotEncode(`a TOML document is a map, and this is ${typeName(value)}`, "put it under a key");
  }
  const out = new TextBuilder();
  writeTable(root, "", false, out);
  return out.toString() || "\n";
}

function keyOf({ name, datum }: Entry): string {
  return datum.blamedFor(() => tomlKey(name));
}

function writeInline(datum: Datum, out: TextBuilder): void {
  const { shape } = datum;
  if (shape.kind === "map") {
    shape.entries.forEach((entry, index) => {
      out.add(`${index === 0 ? "{ " : ", "}${keyOf(entry)} = `);
      writeInline(entry.datum, out);
    });
    out.add(shape.entries.length === 0 ? "{}" : " }");
  } else if (shape.kind === "list") {
    shape.items.forEach((item, index) => {
      out.add(index === 0 ? "[" : ", ");
      writeInline(item, out);
    });
    out.add(shape.items.length === 0 ? "[]" : "]");
  } else if (shape.kind === "number") {
    const integer = integerIn(shape.number) ?? 0n;
    if (integer < LONG_MIN || integer > LONG_MAX) {
      throw datum.cannotEncode("TOML has no integer beyond 64 bits", "write it as a string");
    }
    out.add(numberLiteral(shape.number, NUMBERS, datum));
  } else if (shape.kind === "nil") {
    throw datum.cannotEncode("TOML cannot say nil", "give it a value, or remove the key with :porter/delete");
  } else out.add(shape.kind === "text" ? `"${datum.blamedFor(() => escapeToml(shape.text))}"` : shape.text);
}

/** Whether it gets a `[header]` or `[[header]]`, and so must follow the plain keys of its table. */
function hasHeader({ datum: { shape } }: Entry): boolean {
  if (shape.kind !== "list") return shape.kind === "map";
  return shape.items.length > 0 && shape.items.every((item) => item.shape.kind === "map");
}

function writeTable(table: Datum, name: string, isInArray: boolean, out: TextBuilder): void {
  const entries = table.shape.kind === "map" ? table.shape.entries : [];
  const plain = entries.filter((entry) => !hasHeader(entry));
  // The headers of its tables say all there is to say of a table that holds nothing else.
  const isImplied = name === "" || (!isInArray && plain.length === 0 && entries.length > 0);
  if (!isImplied) out.add(`${out.length > 0 ? "\n" : ""}${isInArray ? `[[${name}]]` : `[${name}]`}\n`);
  for (const entry of plain) {
    out.add(`${keyOf(entry)} = `);
    writeInline(entry.datum, out);
    out.add("\n");
  }
  for (const entry of entries.filter(hasHeader)) {
    const { datum } = entry;
    const innerName = `${name && `${name}.`}${keyOf(entry)}`;
    if (datum.shape.kind !== "list") writeTable(datum, innerName, false, out);
    else for (const item of datum.shape.items) writeTable(item, innerName, true, out);
  }
}
