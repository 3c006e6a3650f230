// YAML, line by line. A parser would not do: a copy may hold another tool's tags, or a mistake.
import { closingQuote, lineEnd, matchEnd } from "../../formats/characters.js";
import { type BlockScalar, isDocumentMarker, scanBlockScalar } from "../../formats/yaml/block-scalar.js";
import { isCredentialPlace } from "../credentials/names.js";
import { type Dialect, quotedEnd, scanValue } from "./brackets.js";
import { type Findings, type Scanner, withoutEscapes } from "./findings.js";
import { Place } from "./place.js";

const FLOW: Dialect = {
  gap: /\s+|#[^\r\n]*/y,
  bare: /[^\s,[\]{}:](?:[^,[\]{}:#\r\n]|:(?=[^\s,[\]{}])|(?<=\S)#){0,4000}(?<=\S)/y,
  separator: /[ \t]*:/y,
  code: /^[*&!]/,
};
const SPACES = /[ \t]*/y;
const BLANKS = /\s*/y;
const PROPERTY = /[&!]\S*[ \t]*/y;
const COLON = /[ \t]*:(?=\s|$)/y;

interface Holder {
  /** Its column. An item may stand in its key's column, so it counts as half a column more. */
  readonly level: number;
  readonly place: Place;
}

/** `scannerFor` gives the scanner for a block scalar, by its key and its text. */
export function scanYaml(found: Findings, scannerFor: (name: string, text: string) => Scanner): void {
  const scanner = new YamlLines(found);
  scanner.scan();
  // Only now is it known which document is a Secret.
  for (const { block, place } of scanner.blocks) {
    const contentStart = matchEnd(BLANKS, found.text, block.headerEnd);
    if (contentStart >= block.end) continue;
    const start = lineStartOf(found.text, contentStart);
    if (isCredentialPlace(place)) found.add(found.blockAt(start, block.end, place));
    else found.scanPart(start, block.end, place, scannerFor(place.name, found.text.slice(start, block.end)));
  }
}

function lineStartOf(text: string, contentStart: number): number {
  let start = contentStart;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return start;
}

class YamlLines {
  readonly blocks: { block: BlockScalar; place: Place }[] = [];
  private readonly text: string;
  private document: Place;
  private holders: Holder[] = [];

  constructor(private readonly found: Findings) {
    this.text = found.text;
    this.document = found.root;
  }

  scan(): void {
    const { text } = this;
    for (let start = matchEnd(BLANKS, text, 0); start < text.length; ) {
      start = matchEnd(BLANKS, text, lineEnd(text, this.scanLine(start)));
    }
  }

  /** Gives an offset on the last line that it took. */
  private scanLine(start: number): number {
    const { text, found } = this;
    const lineStart = lineStartOf(text, start);
    if (text[start] === "#") return start;
    if (start === lineStart && isDocumentMarker(text, start)) {
      if (text[start] === "-") this.startDocument(start);
      return start;
    }
    let position = start;
    while (text[position] === "-" && text.charAt(position + 1).trim() === "") {
      const level = position - lineStart + 0.5;
      this.holders.push({ level, place: found.open(position, this.holderAbove(level).nextItem()) });
      position = matchEnd(SPACES, text, position + 1);
    }
    const level = position - lineStart;
    const holder = this.holderAbove(level);
    const keyEnd = this.keyEnd(position);
    if (keyEnd === undefined) return this.scanValue(position, holder);
    const name = text.slice(position, keyEnd).replace(/^["']|["']$/g, "");
    const place = found.open(position, holder.entry(name.trim()));
    this.holders.push({ level, place });
    return this.scanValue(matchEnd(SPACES, text, matchEnd(COLON, text, keyEnd)), place);
  }

  private startDocument(offset: number): void {
    this.document = new Place("document", "", this.found.root.parent && this.found.root);
    this.holders = [];
    this.found.documents.push({ offset, place: this.document });
  }

  private holderAbove(level: number): Place {
    while ((this.holders.at(-1)?.level ?? -1) >= level) this.holders.pop();
    return this.holders.at(-1)?.place ?? this.document;
  }

  private keyEnd(start: number): number | undefined {
    const { text } = this;
    const first = text.charAt(start);
    if (first === '"' || first === "'") {
      const end = quotedEnd(text, start);
      return matchEnd(COLON, text, end) > end ? end : undefined;
    }
    const colon = "[{#|>".includes(first) ? -1 : this.plainText(start).search(/:(?:\s|$)/);
    return colon < 0 ? undefined : start + colon;
  }

  /** The rest of the line, without its comment. */
  private plainText(start: number): string {
    const line = this.text.slice(start, lineEnd(this.text, start));
    const comment = line.search(/(?:^|\s)#/);
    return (comment < 0 ? line : line.slice(0, comment)).trimEnd();
  }

  private scanValue(from: number, place: Place): number {
    const { text, found } = this;
    const start = matchEnd(PROPERTY, text, matchEnd(PROPERTY, text, from));
    const first = text.charAt(start);
    const parentIndent = Math.floor(this.holders.at(-1)?.level ?? -1);
    if (this.plainText(start) === "") return start;
    if (first === "[" || (first === "{" && text[start + 1] !== "{")) return scanValue(found, start, place, FLOW);
    const block = first === "|" || first === ">" ? scanBlockScalar(text, start, parentIndent) : undefined;
    if (block !== undefined) {
      this.blocks.push({ block, place });
      return block.end;
    }
    const end = this.scalarEnd(start, parentIndent);
    const isCode = first === "*" || /(?:^|\s)![A-Z]|!secret/.test(text.slice(from, start));
    const spot = found.spotAt(start, end, place, isCode ? "code" : "typed", withoutEscapes);
    found.add(place.kind === "item" ? found.asItem(spot, found.spots.at(-1)) : spot);
    return end;
  }

  /** A scalar goes on over the lines that are indented deeper than its key. */
  private scalarEnd(start: number, parentIndent: number): number {
    const { text } = this;
    const isQuoted = text[start] === '"' || text[start] === "'";
    let end = start + this.plainText(start).length;
    for (let last = lineEnd(text, start); parentIndent >= 0; last = lineEnd(text, end)) {
      const next = matchEnd(BLANKS, text, last);
      const goesOn = next < text.length && next - lineStartOf(text, next) > parentIndent;
      if (!goesOn || (!isQuoted && (text[next] === "#" || this.keyEnd(next) !== undefined))) break;
      end = next + Math.max(this.plainText(next).length, 1);
    }
    return isQuoted ? start + quotedLength(text.slice(start, lineEnd(text, end)).trimEnd()) : end;
  }
}

function quotedLength(text: string): number {
  if (text.startsWith('"')) return Math.min(closingQuote(text, 1) + 1, text.length);
  const body = text.slice(1).replaceAll("''", "__");
  return body.includes("'") ? body.indexOf("'") + 2 : text.length;
}
