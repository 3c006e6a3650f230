import type { Findings, Spot } from "./findings.js";
import { Place } from "./place.js";

const TOKEN = /<!--.*?(?:-->|$)|<!\[CDATA\[(.*?)(?:\]\]>|$)|<(\/?)([\w:.-]+)([^<>]*)>|<[?!][^<>]*>|([^<]+)/gs;
const ATTRIBUTE = /(?<![\w:.-])([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function scanXml(found: Findings): void {
  const elements: Place[] = [];
  for (const { 0: token, 1: data, 2: slash, 3: name, 5: content, index } of found.text.matchAll(TOKEN)) {
    const holder = elements.at(-1) ?? found.root;
    if (data !== undefined) found.add(textAt(found, index + "<![CDATA[".length, data, holder));
    else if (content?.trim()) {
      const spot = textAt(found, index, content, holder);
      found.add({ ...spot, text: withoutEntities(spot.text) });
    } else if (slash) elements.pop();
    else if (name !== undefined) {
      const element = found.open(index, new Place("element", name, holder));
      element.isSilent = elements.length === 0;
      scanAttributes(found, token, index, element);
      if (!token.endsWith("/>")) elements.push(element);
    }
  }
}

function textAt(found: Findings, offset: number, content: string, place: Place): Spot {
  const start = offset + content.length - content.trimStart().length;
  return found.bareAt(start, start + content.trim().length, place, "untyped");
}

function scanAttributes(found: Findings, tag: string, offset: number, element: Place): void {
  for (const { 0: attribute, 1: name = "", 2: value = "", index } of tag.matchAll(ATTRIBUTE)) {
    const end = offset + index + attribute.length;
    const place = found.open(offset + index, element.entry(name));
    // Every attribute has quotes, so they say nothing of its type.
    found.add({ ...found.spotAt(end - value.length, end, place, "text", withoutEntities), reading: "untyped" });
  }
}

function withoutEntities(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|apos);/g, (entity, name: string) => ENTITIES[name] ?? entity);
}
