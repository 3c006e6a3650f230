// JSON: strict in an output, and with comments and trailing commas in a layer. `JSON.parse` would round large
// numbers, reorder keys such as "80", pass over duplicates and give no places.
import { checkDepth, countDigits, countItem, currentLimits, withItemsGivenBack } from "../../diagnostics/budget.js";
import type { Failure } from "../../diagnostics/problem.js";
import type { Source } from "../../diagnostics/source.js";
import { userText } from "../../diagnostics/user-text.js";
import { SpanTable } from "../../edn/span-table.js";
import { Keyword, type Value } from "../../edn/values.js";
import { lineEnd, matchEnd } from "../characters.js";
import {
  type Document,
  decimalNumber,
  documentOf,
  lookalikeAt,
  type Placed,
  type PlacedEntry,
  placedMap,
  placedVector,
  syntaxFailure,
} from "./document.js";

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?(?![\w.+-])/y;
const WORD = /[\w.+-]{1,40}/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const CONSTANTS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

export function readJsonLayer(source: Source): Document | undefined {
  const reader = new JsonReader(source, "layer");
  return reader.isAtEnd() ? undefined : documentOf(source, reader.readDocument());
}

export function checkJson(source: Source): void {
  new JsonReader(source, "output").readDocument();
}

class JsonReader {
  private readonly text: string;
  private readonly table: SpanTable;
  private readonly maxDepth = currentLimits().depth;
  private position = 0;

  constructor(
    private readonly source: Source,
    private readonly purpose: "layer" | "output",
  ) {
    this.text = source.text;
    this.table = new SpanTable(source);
  }

  isAtEnd(): boolean {
    return this.peek() === "";
  }

  readDocument(): Placed {
    const document = this.readValue(1);
    if (!this.isAtEnd()) throw this.expected("nothing more after the value");
    return document;
  }

  /** Moves past white space and a layer's comments, and gives the next character, or "" at the end. */
  private peek(): string {
    for (;;) {
      const code = this.text.charCodeAt(this.position);
      if (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) this.position++;
      else if (code !== 0x2f || !this.skipComment()) return this.text.charAt(this.position);
    }
  }

  private skipComment(): boolean {
    const { text, position } = this;
    if (this.purpose !== "layer") return false;
    if (text.startsWith("//", position)) this.position = lineEnd(text, position);
    else if (text.startsWith("/*", position)) {
      const closer = text.indexOf("*/", position + 2);
      if (closer < 0) throw syntaxFailure(this.source, position, "this comment is never closed", "end it with */");
      this.position = closer + 2;
    }
    return this.position > position;
  }

  private readValue(depth: number): Placed {
    const char = this.peek();
    const start = this.position;
    if (this.purpose === "layer") countItem(this.source, start);
    if (char !== "{" && char !== "[") {
      const value = char === '"' ? this.readString() : this.readWord();
      return { value, start, end: this.position };
    }
    if (depth > this.maxDepth) checkDepth(depth, "the data is", this.source.span(start));
    if (this.purpose === "output") return this.checkCollection(char, depth);
    if (char === "[") {
      const items: Placed[] = [];
      this.eachItem("]", () => items.push(this.readValue(depth + 1)));
      return placedVector(this.table, items, start, this.position);
    }
    const entries: PlacedEntry[] = [];
    this.eachItem("}", () => entries.push(this.readEntry(depth + 1)));
    return placedMap(this.table, entries, start, this.position);
  }

  /** Keeps nothing but the keys of the maps that are open, so an output can hold more items than a layer. */
  private checkCollection(opener: string, depth: number): Placed {
    const start = this.position;
    const entries: PlacedEntry[] = [];
    if (opener === "[") this.eachItem("]", () => this.readValue(depth + 1));
    else withItemsGivenBack(() => this.eachItem("}", () => entries.push(this.readEntry(depth + 1))));
    const hasDuplicate = new Set(entries.map(([key]) => key.value)).size < entries.length;
    return hasDuplicate
      ? placedMap(this.table, entries, start, this.position)
      : { value: null, start, end: this.position };
  }

  private eachItem(closer: string, readItem: () => void): void {
    const opener = this.position++;
    for (let next = this.peek(), isFirst = true; next !== closer; next = this.peek(), isFirst = false) {
      if (next === "") {
        throw syntaxFailure(this.source, opener, `this ${this.text[opener]} is never closed`, `add ${closer}`);
      }
      if (!isFirst) this.readComma(closer);
      if (this.peek() !== closer) readItem();
    }
    this.position++;
  }

  private readComma(closer: string): void {
    if (this.peek() !== ",") throw this.expected(`a comma or ${closer}`);
    const comma = this.position++;
    if (this.peek() !== closer || this.purpose === "layer") return;
    const help = "in a loop, write {{^@last}},{{/@last}}";
    throw syntaxFailure(this.source, comma, `a comma stands before the closing ${closer}`, help);
  }

  private readEntry(depth: number): PlacedEntry {
    if (this.peek() !== '"') throw this.expected("a key in double quotes");
    const start = this.position;
    countItem(this.source, start);
    const name = this.readString();
    // Keywords are kept for good, which an output's keys are not worth.
    const key = { value: this.purpose === "layer" ? Keyword.of(name) : name, start, end: this.position };
    if (this.peek() !== ":") throw this.expected("a colon after the key");
    this.position++;
    return [key, this.readValue(depth)];
  }

  private readWord(): Value {
    const start = this.position;
    const numberEnd = matchEnd(NUMBER, this.text, start);
    const end = numberEnd > start ? numberEnd : matchEnd(WORD, this.text, start);
    const word = this.text.slice(start, end);
    const value = numberEnd > start ? this.numberOf(word, start) : CONSTANTS.get(word);
    if (value === undefined) throw this.expected("a value");
    this.position = end;
    return value;
  }

  private numberOf(word: string, start: number): Value {
    if (this.purpose === "output") return null;
    countDigits(this.source, start, word.length);
    return decimalNumber(word);
  }

  private readString(): string {
    const { text } = this;
    const start = this.position;
    let hasEscapes = false;
    let position = start + 1;
    for (let code = text.charCodeAt(position); code !== 0x22; code = text.charCodeAt(position)) {
      if (!(code >= 0x20)) throw this.brokenString(start, position);
      hasEscapes ||= code === 0x5c;
      position = code === 0x5c ? this.escapeEnd(position) : position + 1;
    }
    this.position = position + 1;
    return hasEscapes ? JSON.parse(text.slice(start, position + 1)) : text.slice(start + 1, position);
  }

  private escapeEnd(start: number): number {
    const end = matchEnd(ESCAPE, this.text, start);
    if (end > start) return end;
    const message = `${userText(this.text.slice(start, start + 2))} is not an escape that a JSON string can hold`;
    throw syntaxFailure(this.source, start, message, "for a backslash itself, write \\\\");
  }

  private brokenString(start: number, position: number): Failure {
    if (position < this.text.length && !"\r\n".includes(this.text.charAt(position))) {
      return syntaxFailure(this.source, position, "a string holds a control character", "write an escape, such as \\t");
    }
    const curly = this.text.slice(start, position).search(/[\u201c\u201d]/);
    return (
      (curly < 0 ? undefined : lookalikeAt(this.source, start + curly)) ??
      syntaxFailure(this.source, start, "this string is not closed on its line", 'end it with "; a line break is \\n')
    );
  }

  private expected(what: string): Failure {
    const { source, text, position } = this;
    const lookalike = lookalikeAt(source, position);
    if (lookalike) return lookalike;
    if (position >= text.length) {
      return syntaxFailure(source, text.trimEnd().length, `expected ${what}, and found the end`);
    }
    if (/^(?:\/[/*]|#)/.test(text.slice(position, position + 2))) {
      if (this.purpose === "layer") return syntaxFailure(source, position, "JSON has no # comments", "write //");
      return syntaxFailure(source, position, "JSON has no comments", "remove this one");
    }
    const word = text.slice(position, matchEnd(WORD, text, position));
    const found = word || String.fromCodePoint(text.codePointAt(position) ?? 0);
    const help = /^[a-z']/i.test(found) ? ["text goes in double quotes"] : [];
    return syntaxFailure(source, position, `expected ${what}, and found ${userText(found)}`, ...help);
  }
}
