// Values as HCL's literals.
import { userText } from "../../diagnostics/user-text.js";
import { typeName } from "../../edn/describe.js";
import { TextBuilder } from "../../edn/text-builder.js";
import type { Value } from "../../edn/values.js";
import { backslashEscape, wellFormed } from "../characters.js";
import { Datum, type Entry } from "../datum.js";
import { unsafePlace } from "../draft.js";
import { type NumberSyntax, numberLiteral } from "../numbers.js";

const NUMBERS: NumberSyntax = {
  name: "HCL",
  integer: /^(?:0|-?[1-9]\d*)$/,
  fraction: /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/,
};
const identifierPattern = (): RegExp => /^[\p{ID_Start}_][\p{ID_Continue}-]*$/u;
const PLAIN_KEY = /^(?!(?:for|null|true|false)$)[a-zA-Z_][\w-]*$/;

/** `text`, if it reads back: HCL turns every string into Unicode's composed form. */
export function holdable(text: string): string {
  if (wellFormed(text).normalize("NFC") === text) return text;
  throw unsafePlace(
    "HCL would change this text into Unicode's composed form, NFC",
    "write it in that form, or encode it: (porter/base64 …)",
  );
}

export function withBackslashes(text: string): string {
  return holdable(text).replace(/["\\\0-\x1f\x7f-\x9f\u2028\u2029\ufeff]/g, backslashEscape);
}

/** So that nothing in it starts an interpolation or a directive. */
export function withoutInterpolations(text: string): string {
  return text.replace(/([$%])\{/g, "$1$1{");
}

export function quoted(text: string): string {
  return `"${withoutInterpolations(withBackslashes(text))}"`;
}

export function identifier(name: string): string {
  if (identifierPattern().test(name)) return name;
  throw unsafePlace(
    `${userText(JSON.stringify(name))} cannot be a name in HCL`,
    "a name has only letters, digits, _ and -, and starts with a letter or _",
  );
}

export function objectKey(name: string): string {
  return PLAIN_KEY.test(name) ? name : quoted(name);
}

export function inlineHcl(value: Value): string {
  const out = new TextBuilder();
  write(new Datum(value), out, "");
  return out.toString();
}

/** A `.tfvars` file: a line for each key of a map. */
export function hclDocument(value: Value): string {
  const root = new Datum(value);
  if (root.shape.kind !== "map") {
    const message = `a .tfvars file is made from a map, and this is ${typeName(value)}`;
    throw root.cannotEncode(message, "name the map that holds it");
  }
  const out = new TextBuilder();
  for (const entry of root.shape.entries) {
    writeEntry(entry, identifier, out, "\n");
    out.add("\n");
  }
  return out.toString() || "\n";
}

function writeEntry({ name, datum }: Entry, keyOf: (name: string) => string, out: TextBuilder, newLine: string): void {
  out.add(`${datum.blamedFor(() => keyOf(name))} = `);
  write(datum, out, newLine);
}

/** `newLine` is a line break with the current indentation, or empty to keep all on one line. */
function write(datum: Datum, out: TextBuilder, newLine: string): void {
  const { shape } = datum;
  const inner = newLine && `${newLine}  `;
  if (shape.kind === "map") {
    shape.entries.forEach((entry, index) => {
      out.add(index === 0 ? `{${inner || " "}` : inner || ", ");
      writeEntry(entry, objectKey, out, inner);
    });
    out.add(shape.entries.length === 0 ? "{}" : `${newLine || " "}}`);
  } else if (shape.kind === "list") {
    const isTall = inner !== "" && shape.items.some(({ shape: { kind } }) => kind === "map" || kind === "list");
    out.add("[");
    shape.items.forEach((item, index) => {
      out.add(isTall ? inner : index > 0 ? ", " : "");
      write(item, out, inner);
      if (isTall) out.add(",");
    });
    out.add(isTall ? `${newLine}]` : "]");
  } else if (shape.kind === "nil") out.add("null");
  else if (shape.kind === "number") out.add(numberLiteral(shape.number, NUMBERS, datum));
  else out.add(shape.kind === "text" ? datum.blamedFor(() => quoted(shape.text)) : shape.text);
}
