// TOML and HCL: lines of `name = value`, in tables or in blocks.
import { lineEnd, matchEnd } from "../../formats/characters.js";
import { scanString } from "../../formats/toml/syntax.js";
import { type Dialect, scanValue } from "./brackets.js";
import { type Findings, withoutEscapes } from "./findings.js";
import { Place } from "./place.js";

const TOML: Dialect = { gap: /\s+|#[^\r\n]*/y, bare: /[^\s=,#"'[\]{}]+/y, separator: /[ \t]*=/y };
const HCL: Dialect = {
  gap: /\s+|(?:#|\/\/)[^\r\n]*/y,
  bare: /[^\s=:,#"[\]{}]+/y,
  separator: /[ \t]*[=:]/y,
  code: /^(?!(?:true|false|null|-?[\d.]+)$)/,
};
const BLANKS = /\s*/y;
const ASSIGNMENT = /^([\w"'][\w."' -]*)=[ \t]*/;
const TABLE = /^\[(\[?)([^\]]*)\]/;
const BLOCK = /^([\w-]+)([\w" \t.-]*)\{/;

/** `scanLine` gives an offset on the last line that it took. */
function eachLine(text: string, scanLine: (line: string, start: number) => number): void {
  for (let start = matchEnd(BLANKS, text, 0); start < text.length; ) {
    const last = scanLine(text.slice(start, lineEnd(text, start)), start);
    start = matchEnd(BLANKS, text, lineEnd(text, last));
  }
}

function unquoted(name: string): string {
  return name.replace(/["']/g, "").trim();
}

export function scanToml(found: Findings): void {
  const { text, root } = found;
  const arrays = new Map<string, Place>();
  let table = root;
  eachLine(text, (line, start) => {
    const [, isArray, header] = TABLE.exec(line) ?? [];
    if (header !== undefined) {
      const name = unquoted(header);
      table = found.open(start, new Place("section", name, root));
      if (isArray) table = nextInArray(table, arrays);
      return start;
    }
    const assignment = ASSIGNMENT.exec(line);
    if (assignment === null) return start;
    const place = found.open(start, table.entry(unquoted(assignment[1] ?? "")));
    const valueStart = start + assignment[0].length;
    if (!/^(?:"""|''')/.test(text.slice(valueStart, valueStart + 3))) return scanValue(found, valueStart, place, TOML);
    const { delimiter, bodyStart, bodyEnd, end } = scanString(text, valueStart);
    const body = text.slice(bodyStart, bodyEnd);
    const from = bodyEnd - body.trimStart().length;
    const spot = found.bareAt(from, from + body.trim().length, place, "text");
    found.add(delimiter === '"""' ? { ...spot, text: withoutEscapes(spot.text, '"') } : spot);
    return end;
  });
}

/** The item that a `[[header]]` starts. */
function nextInArray(header: Place, arrays: Map<string, Place>): Place {
  const array = arrays.get(header.name) ?? header;
  arrays.set(header.name, array);
  return array.nextItem();
}

export function scanHcl(found: Findings): void {
  const blocks: Place[] = [];
  eachLine(found.text, (line, start) => {
    const holder = blocks.at(-1) ?? found.root;
    const assignment = ASSIGNMENT.exec(line);
    if (assignment !== null) {
      const place = found.open(start, holder.entry(unquoted(assignment[1] ?? "")));
      const value = line.slice(assignment[0].length).trimEnd();
      const valueStart = start + assignment[0].length;
      if (/^["[{]|^[\w.-]+(?:$|\s+[#/])/.test(value)) return scanValue(found, valueStart, place, HCL);
      found.add(found.bareAt(valueStart, valueStart + value.length, place, "code"));
      return start;
    }
    const [, type, labels = ""] = BLOCK.exec(line) ?? [];
    if (type !== undefined) {
      const block = found.open(start, new Place("element", type, holder));
      block.label = unquoted(labels).replace(/\s+/g, ".") || undefined;
      if (!line.includes("}")) blocks.push(block);
    } else if (line.startsWith("}")) blocks.pop();
    return start;
  });
}
