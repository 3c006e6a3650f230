// Where a key is being typed in a layer of plain data: the keys around it, from the text before the cursor.
import { getLocation } from "jsonc-parser";
import type { LayerFormat } from "../../layers/request.js";

export interface TypedKey {
  readonly path: readonly string[];
  /** Where the part that is typed so far starts. */
  readonly start: number;
  /** A key's name as this place needs it. */
  spell(name: string): string;
}

const YAML_KEY = /^( *)(?:"([^"]*)"|'([^']*)'|([^\s#'"].*?)) *:(?:\s|$)/;
const TOML_PART = /"([^"]*)"|'([^']*)'|([\w-]+)/g;

const quotedUnless = (plain: RegExp) => (name: string) => (plain.test(name) ? name : JSON.stringify(name));

export function typedKey(format: Exclude<LayerFormat, "edn">, text: string, offset: number): TypedKey | undefined {
  if (format === "json") return inJson(text, offset);
  const above = text.slice(0, offset).split(/\r\n?|\n/);
  const line = above.pop() ?? "";
  if (format === "toml") return inToml(above, line, offset);
  if (format !== "dotenv") return inYaml(above, line, offset);
  const typed = /^\s*(?:export\s+)?([\w.]*)$/.exec(line)?.[1];
  return typed === undefined ? undefined : { path: [], start: offset - typed.length, spell: (name) => name };
}

function inJson(text: string, offset: number): TypedKey | undefined {
  const { path, isAtPropertyKey, previousNode } = getLocation(text, offset);
  if (!isAtPropertyKey) return undefined;
  const around = path.slice(0, -1).map(String);
  if (previousNode === undefined) return { path: around, start: offset, spell: (name) => JSON.stringify(name) };
  const isClosed = /^[^"\s,}]*"/.test(text.slice(offset));
  const spell = (name: string): string => JSON.stringify(name).slice(1, isClosed ? -1 : undefined);
  return { path: around, start: Math.min(previousNode.offset + 1, offset), spell };
}

function inYaml(above: readonly string[], line: string, offset: number): TypedKey | undefined {
  const [, indent, typed = ""] = /^( *)(\w[\w./-]*)?$/.exec(line) ?? [];
  if (indent === undefined) return undefined;
  const path: string[] = [];
  let depth = indent.length;
  for (const earlier of above.toReversed()) {
    const lead = earlier.search(/[^ ]/);
    if (lead < 0 || lead >= depth || earlier[lead] === "#") continue;
    const key = YAML_KEY.exec(earlier);
    // An item of a list, or a line of a longer text.
    if (key === null || earlier.startsWith("- ", lead)) return undefined;
    path.unshift(key[2] ?? key[3] ?? key[4] ?? "");
    depth = lead;
  }
  return { path, start: offset - typed.length, spell: quotedUnless(/^\w[\w./?-]*$/) };
}

function inToml(above: readonly string[], line: string, offset: number): TypedKey | undefined {
  const [, bracket, before, typed = ""] = /^\s*(\[?)\s*((?:(?:[\w-]+|"[^"]*")\.)*)([\w-]*)$/.exec(line) ?? [];
  if (before === undefined) return undefined;
  const header = bracket === "[" ? undefined : above.findLast((earlier) => /^\s*\[/.test(earlier));
  const dotted = `${header?.slice(0, header.indexOf("]")) ?? ""}.${before}`;
  const path = [...dotted.matchAll(TOML_PART)].map((part) => part[1] ?? part[2] ?? part[0]);
  return { path, start: offset - typed.length, spell: quotedUnless(/^[\w-]+$/) };
}
