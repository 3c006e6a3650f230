// Finds where each hole stands in HCL's native syntax.
import { checkDepth } from "../../diagnostics/budget.js";
import { lineEnd, matchEnd } from "../characters.js";

export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export interface HereDocument {
  readonly terminator: string;
  /** What `<<-` takes off each line; undefined for `<<`. */
  readonly indent: string | undefined;
}

/** `name` is an attribute's or a block's, or follows a dot; a `key` is an object's; a `label` is a block's. */
export type WordRole = "name" | "key" | "label" | "value";

export type Place = Stretch &
  (
    | { readonly kind: "word"; readonly role: WordRole }
    /** The text between two interpolations, or between one and an end of the string. */
    | { readonly kind: "text"; readonly hereDocument: HereDocument | undefined }
    | { readonly kind: "comment"; readonly marker: string }
    | { readonly kind: "terminator" }
  );

const wordPattern = (): RegExp => /[\p{ID_Continue}\0][\p{ID_Continue}\0-]*/uy;
const NUMBER = /\d[\w.\0]*/y;
const BEFORE_KEY_SEPARATOR = /[ \t]*(?:=(?![=>])|:)/y;
const hereDocumentPattern = (): RegExp => /<<(-?)([\p{ID_Continue}\0-]+)\r?\n/uy;

/** The places that hold holes. A mistake in the template's own text is left for its reader to find. */
export function placesIn(text: string): Place[] {
  const scanner = new HclScanner(text);
  scanner.scanCode("body", text.length);
  return scanner.places;
}

class HclScanner {
  readonly places: Place[] = [];
  private position = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  /** Scans past the bracket that closes this level, or up to `limit`. */
  scanCode(level: "body" | "object" | "brackets", limit: number): void {
    const { text } = this;
    checkDepth(++this.depth, "the HCL is");
    // Of the attribute, the block's header or the object's entry that is being read.
    let isAtStart = true;
    let isInValue = level === "brackets";
    while (this.position < limit) {
      const char = text.charAt(this.position);
      if (this.scanComment(limit)) continue;
      if (char === "}" || char === "]" || char === ")") {
        this.position++;
        if (this.depth > 1) break;
      } else if (char === "\n" || char === ",") {
        this.position++;
        isAtStart = true;
        isInValue = level === "brackets";
      } else if (char === " " || char === "\t" || char === "\r" || char === "\ufeff") this.position++;
      else {
        if (char === "=") isInValue = true;
        this.scanToken(level === "body" && !isInValue, isAtStart && level !== "brackets", limit);
        isAtStart = false;
      }
    }
    this.depth--;
  }

  private scanToken(isInHeader: boolean, isAtStart: boolean, limit: number): void {
    const { text, position: start } = this;
    const char = text.charAt(start);
    const wordEnd = matchEnd(/\d/.test(char) ? NUMBER : wordPattern(), text, start);
    this.position = Math.max(wordEnd, start + 1);
    if (wordEnd > start)
      this.add({ kind: "word", start, end: wordEnd, role: this.roleOf(start, isInHeader, isAtStart) });
    else if (char === '"') this.scanTemplate(limit, undefined);
    else if (char === "{") this.scanCode(isInHeader ? "body" : "object", limit);
    else if (char === "[" || char === "(") this.scanCode("brackets", limit);
    else if (char === "<") this.scanHereDocument(start, limit);
  }

  private roleOf(start: number, isInHeader: boolean, isAtStart: boolean): WordRole {
    const { text, position: end } = this;
    if (isInHeader) return isAtStart ? "name" : "label";
    if (text[start - 1] === "." || (text[end] === "." && text[end + 1] !== ".") || text[end] === "(") return "name";
    return isAtStart && matchEnd(BEFORE_KEY_SEPARATOR, text, end) > end ? "key" : "value";
  }

  private scanComment(limit: number): boolean {
    const { text, position: start } = this;
    const marker = text[start] === "#" ? "#" : text[start] === "/" ? text.slice(start, start + 2) : "";
    if (marker === "#" || marker === "//") this.position = lineEnd(text, start);
    else if (marker === "/*") {
      const closer = text.indexOf("*/", start + 2);
      this.position = closer < 0 ? limit : closer + 2;
    } else return false;
    this.add({ kind: "comment", start, end: this.position, marker });
    return true;
  }

  private scanHereDocument(start: number, limit: number): void {
    const { text } = this;
    const pattern = hereDocumentPattern();
    pattern.lastIndex = start;
    const [opener, dash, terminator = ""] = pattern.exec(text) ?? [];
    if (opener === undefined) return;
    this.position = start + opener.length;
    this.add({ kind: "terminator", start, end: this.position });
    let end = this.position;
    let indent: string | undefined;
    while (end < limit) {
      const next = text.indexOf("\n", end) + 1 || text.length;
      const line = text.slice(end, next);
      if (line.trim() === terminator) break;
      const width = line.search(/\S/);
      if (width >= 0 && width < (indent?.length ?? line.length)) indent = line.slice(0, width);
      end = next;
    }
    this.scanTemplate(end, { terminator, indent: dash ? (indent ?? "") : undefined });
    this.position = lineEnd(text, end);
    this.add({ kind: "terminator", start: end, end: this.position });
  }

  /** The inside of quotes, and their closer; or the body of a here-document, which ends at `limit`. */
  private scanTemplate(limit: number, hereDocument: HereDocument | undefined): void {
    const { text } = this;
    let start = this.position;
    while (this.position < limit) {
      const char = text.charAt(this.position);
      if (!hereDocument && (char === '"' || char === "\n")) break;
      if ((char === "$" || char === "%") && text.startsWith(`${char}{`, this.position + 1)) this.position += 3;
      else if ((char === "$" || char === "%") && text[this.position + 1] === "{") {
        this.add({ kind: "text", start, end: this.position, hereDocument });
        this.position += 2;
        this.scanCode("brackets", limit);
        start = this.position;
      } else this.position += char === "\\" && !hereDocument ? 2 : 1;
    }
    this.add({ kind: "text", start, end: Math.min(this.position, limit), hereDocument });
    if (text[this.position] === '"') this.position++;
  }

  private add(place: Place): void {
    if (this.text.slice(place.start, place.end).includes("\0")) this.places.push(place);
  }
}
