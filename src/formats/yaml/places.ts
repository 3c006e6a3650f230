import { closingQuote, lineEnd } from "../characters.js";
import { HOLE } from "../draft.js";
import { isDocumentMarker, scanBlockScalar } from "./block-scalar.js";
import type { Place } from "./place.js";

const TAB = 0x09;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const HASH = 0x23;
const COLON = 0x3a;

/** Shows `visit` the tokens of one document of a draft that have a hole, in order. */
export function findPlaces(document: string, visit: (place: Place) => void): void {
  new PlaceFinder(document, visit).find();
}

/** Walks token by token, as a YAML parser would. A mistake in the template's own text is left for validation. */
class PlaceFinder {
  private nextHole = -1;
  private position = 0;
  private lineStart = 0;
  /** The brackets of the open flow collections. */
  private brackets: string[] = [];
  /** The columns of the open block collections. They tell where a plain or a block scalar ends. */
  private readonly indents: number[] = [];
  private indent = -1;
  /** Where the node that may turn out to be a key starts, or -1. */
  private nodeStart = -1;
  /** The same for the outermost open flow collection. */
  private outerNodeStart = -1;
  /** After quotes or a bracket, a colon in a flow collection needs no space behind it. */
  private afterJsonNode = false;
  /** After a `?`, or where an entry of a flow map starts, a scalar is a key even with no colon behind it. */
  private expectsKey = false;

  constructor(
    private readonly text: string,
    private readonly visit: (place: Place) => void,
  ) {}

  private get inFlow(): boolean {
    return this.brackets.length > 0;
  }

  find(): void {
    const { text } = this;
    while (this.position < text.length) {
      const code = text.charCodeAt(this.position);
      if (code === SPACE || code === TAB) this.position++;
      else if (code === NEWLINE || code === RETURN) {
        this.lineStart = ++this.position;
        this.nodeStart = -1;
      } else if (code === HASH) {
        const end = lineEnd(text, this.position);
        this.note({ kind: "comment", start: this.position, end });
        this.position = end;
      } else this.position = this.scanToken(this.position);
    }
  }

  private hasHole(start: number, end: number): boolean {
    if (this.nextHole < start) {
      const found = this.text.indexOf(HOLE, start);
      this.nextHole = found < 0 ? this.text.length : found;
    }
    return this.nextHole < end;
  }

  /** Passes the place on if it has a hole, and gives its end. */
  private note(place: Place): number {
    if (this.hasHole(place.start, place.end)) this.visit(place);
    return place.end;
  }

  /** Each `scan…` method gives the offset after its token. */
  private scanToken(start: number): number {
    const char = this.text.charAt(start);
    const column = start - this.lineStart;
    const afterJsonNode = this.afterJsonNode;
    this.afterJsonNode = false;
    if (column === 0 && isDocumentMarker(this.text, start)) {
      this.brackets = [];
      this.expectsKey = false;
      this.closeCollections(-1);
      return start + 3;
    }
    if (column === 0 && /^%(?:YAML|TAG) /.test(this.text.slice(start, start + 6))) {
      return this.note({ kind: "directive", start, end: lineEnd(this.text, start) });
    }
    if (!this.inFlow) this.closeCollections(column);

    const isIndicator =
      char === ":"
        ? this.isValueColon(start) || (afterJsonNode && this.inFlow)
        : ((char === "-" || char === "?") && this.isBlankAt(start + 1)) || (char === "," && this.inFlow);
    if (!isIndicator) {
      if (this.nodeStart < 0) this.nodeStart = start;
      return this.scanNode(start, char);
    }
    if (!this.inFlow) this.openCollection((this.nodeStart < 0 ? start : this.nodeStart) - this.lineStart);
    this.nodeStart = -1;
    this.expectsKey = char === "?" || (char === "," && this.brackets.at(-1) === "{");
    return start + 1;
  }

  private scanNode(start: number, char: string): number {
    switch (char) {
      case "[":
      case "{":
        if (!this.inFlow) this.outerNodeStart = this.nodeStart;
        this.brackets.push(char);
        this.expectsKey = char === "{";
        this.nodeStart = -1;
        return start + 1;
      case "]":
      case "}":
        if (this.brackets.pop() && !this.inFlow) this.nodeStart = Math.max(this.outerNodeStart, this.lineStart);
        this.afterJsonNode = true;
        return start + 1;
      case "&":
      case "*":
      case "!":
        return this.scanName(start);
      case "|":
      case ">":
        return this.inFlow ? this.scanPlain(start) : this.scanBlock(start);
      case '"':
      case "'":
        return this.scanQuoted(start, char);
      default:
        return this.scanPlain(start);
    }
  }

  private openCollection(column: number): void {
    if (column <= this.indent) return;
    this.indents.push(this.indent);
    this.indent = column;
  }

  private closeCollections(column: number): void {
    while (this.indent > column) this.indent = this.indents.pop() ?? -1;
  }

  private isBlankAt(offset: number): boolean {
    const code = this.text.charCodeAt(offset);
    return code === SPACE || code === NEWLINE || code === RETURN || code === TAB || offset >= this.text.length;
  }

  private endsWordAt(offset: number): boolean {
    return this.isBlankAt(offset) || (this.inFlow && ",[]{}".includes(this.text.charAt(offset)));
  }

  private isValueColon(offset: number): boolean {
    return this.text.charCodeAt(offset) === COLON && this.endsWordAt(offset + 1);
  }

  private skipSpaces(from: number): number {
    let position = from;
    while (this.text.charCodeAt(position) === SPACE || this.text.charCodeAt(position) === TAB) position++;
    return position;
  }

  /** An anchor, an alias or a tag. */
  private scanName(start: number): number {
    let end = start + 1;
    while (!this.endsWordAt(end)) end++;
    return this.note({ kind: this.text[start] === "!" ? "tag" : "anchor", start, end });
  }

  private scanBlock(start: number): number {
    const block = scanBlockScalar(this.text, start, this.indent);
    if (block === undefined) return this.note({ kind: "bad-header", start, end: lineEnd(this.text, start) });
    return this.note({ kind: "block", ...block, isValue: !this.expectsKey });
  }

  private scanQuoted(start: number, quote: string): number {
    const closer = quote === '"' ? closingQuote(this.text, start + 1) : this.closingSingleQuote(start + 1);
    this.afterJsonNode = true;
    if (closer < this.text.length) return this.noteScalar(start, closer + 1);
    return this.note({ kind: "open-quote", start, end: closer });
  }

  private closingSingleQuote(from: number): number {
    let quote = this.text.indexOf("'", from);
    while (quote >= 0 && this.text[quote + 1] === "'") quote = this.text.indexOf("'", quote + 2);
    return quote < 0 ? this.text.length : quote;
  }

  private scanPlain(start: number): number {
    let end = this.plainLineEnd(start + 1);
    for (let next = this.continuedEnd(end); next > end; next = this.continuedEnd(end)) end = next;
    return this.noteScalar(start, end);
  }

  /** The end of the part of a plain scalar that goes on from `from` on the same line. */
  private plainLineEnd(from: number): number {
    const { text } = this;
    let end = from;
    for (let position = from; position < text.length; position++) {
      const code = text.charCodeAt(position);
      if (code === SPACE || code === TAB) continue;
      if (code === NEWLINE || code === RETURN || (code === HASH && position > end)) break;
      if (code === COLON ? this.endsWordAt(position + 1) : this.inFlow && this.endsWordAt(position)) break;
      end = position + 1;
    }
    return end;
  }

  /** Where a plain scalar ends if its next line is counted; `end` if it has no next line. */
  private continuedEnd(end: number): number {
    const { text } = this;
    let lineStart = -1;
    let position = end;
    for (; position < text.length && this.isBlankAt(position); position++) {
      const code = text.charCodeAt(position);
      if (code === NEWLINE || code === RETURN) lineStart = position + 1;
    }
    if (lineStart < 0 || (!this.inFlow && position - lineStart <= this.indent)) return end;
    if (text.charCodeAt(position) === HASH || isDocumentMarker(text, lineStart)) return end;
    const next = this.plainLineEnd(position);
    // A key on that line is a mistake, which quotes round both lines would hide.
    const isKey = !this.inFlow && this.isValueColon(this.skipSpaces(next));
    return next === position || isKey ? end : next;
  }

  private noteScalar(start: number, end: number): number {
    if (!this.hasHole(start, end)) return end;
    const isKey = this.text.charCodeAt(this.skipSpaces(end)) === COLON;
    const key = isKey ? { lead: start - this.nodeStart, column: this.nodeStart - this.lineStart } : undefined;
    const isText = this.nodeStart < start && this.text.slice(this.nodeStart, start).includes("!!str ");
    const isValue = !isKey && !this.expectsKey;
    return this.note({ kind: "scalar", start, end, inFlow: this.inFlow, isText, key, isValue });
  }
}
