import { TextBuilder } from "../../edn/text-builder.js";
import type { Value } from "../../edn/values.js";
import { Datum } from "../datum.js";
import { unsafePlace } from "../draft.js";
import { inText, xmlName } from "./escaping.js";

/** A `<config>` with an element for each key of a map, and an `<item>` for each item of a list. */
export function xmlDocument(value: Value): string {
  const out = new TextBuilder();
  out.add('<?xml version="1.0" encoding="UTF-8"?>\n');
  writeElement("config", new Datum(value), "", out);
  return out.toString();
}

function writeElement(name: string, datum: Datum, indent: string, out: TextBuilder): void {
  const { shape } = datum;
  if (shape.kind === "nil") throw datum.cannotEncode("XML cannot say nil", 'give it a value, such as ""');
  if ("text" in shape) {
    out.add(`${indent}<${name}>${datum.blamedFor(() => inText(shape.text))}</${name}>\n`);
    return;
  }
  const children = shape.kind === "map" ? shape.entries : shape.items.map((item) => ({ name: "item", datum: item }));
  out.add(`${indent}<${name}${children.length === 0 ? "/" : ""}>\n`);
  for (const child of children) {
    const childName = child.datum.blamedFor(() => elementName(child.name));
    writeElement(childName, child.datum, `${indent}  `, out);
  }
  if (children.length > 0) out.add(`${indent}</${name}>\n`);
}

function elementName(name: string): string {
  if (name.includes(":")) throw unsafePlace("a colon in a name would need an XML namespace", "rename the key");
  return xmlName(name);
}
