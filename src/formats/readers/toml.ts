// smol-toml checks the file and decodes its strings. It keeps no places, no spellings and not the order of keys such
// as 80, so the text, known by then to be valid, is walked once more for those.
import { checkDepth, countDigits, countItem } from "../../diagnostics/budget.js";
import type { Source } from "../../diagnostics/source.js";
import { integerOf } from "../../edn/numbers.js";
import { SpanTable } from "../../edn/span-table.js";
import { Keyword, type Value } from "../../edn/values.js";
import { lineEnd, matchEnd } from "../characters.js";
import { scanString, smolToml } from "../toml/syntax.js";
import { checkToml } from "../toml/validate.js";
import {
  type Document,
  decimalNumber,
  documentOf,
  type Placed,
  type PlacedEntry,
  placedMap,
  placedVector,
  syntaxFailure,
} from "./document.js";

/** A table, or an array of tables, that later lines may add to. */
class OpenNode {
  readonly entries = new Map<Value, { key: Placed; node: OpenNode | Placed }>();
  readonly tables: OpenNode[] = [];

  constructor(
    readonly start: number,
    public end: number,
    readonly depth: number,
  ) {}
}

const WHITE_SPACE = /[ \t\r\n]*/y;
const BARE_KEY = /[\w-]+/y;
const BARE_VALUE = /\d{4}-\d\d-\d\d \d[\w:.+-]*|[\w:.+-]+/y;
const LONG_NUMBER = /(?<=[=,[\s+-])\d\w{100}\w*/g;
const DECIMAL = /^[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?$/;

export function readTomlLayer(source: Source): Document | undefined {
  // A lone CR, as old editors end a line, is no line end to TOML.
  const text = source.text.replace(/\r(?!\n)/g, "\n");
  for (const { 0: number, index } of text.matchAll(LONG_NUMBER)) countDigits(source, index, number.length);
  checkToml(source, text);
  return new TomlWalker(source, text).readDocument();
}

class TomlWalker {
  private readonly spans: SpanTable;
  private position = 0;

  constructor(
    private readonly source: Source,
    private readonly text: string,
  ) {
    this.spans = new SpanTable(source);
  }

  readDocument(): Document | undefined {
    if (this.peek() === "") return undefined;
    const root = new OpenNode(this.position, this.text.trimEnd().length, 1);
    let table = root;
    for (let char = this.peek(); char !== ""; char = this.peek()) {
      if (char === "[") table = this.readHeader(root);
      else this.readPair(table);
    }
    return documentOf(this.source, this.close(root));
  }

  /** Moves past white space and comments, and gives the next character, or "" at the end. */
  private peek(): string {
    for (;;) {
      this.position = matchEnd(WHITE_SPACE, this.text, this.position);
      if (this.text[this.position] !== "#") return this.text.charAt(this.position);
      this.position = lineEnd(this.text, this.position);
    }
  }

  private open(start: number, end: number, parent: { depth: number }): OpenNode {
    checkDepth(parent.depth + 1, "the data is", this.source.span(start, end));
    countItem(this.source, start);
    return new OpenNode(start, end, parent.depth + 1);
  }

  private readHeader(root: OpenNode): OpenNode {
    const start = this.position;
    const brackets = this.text.startsWith("[[", start) ? 2 : 1;
    this.position += brackets;
    const [parent, key] = this.readPath(root);
    this.position += brackets;
    const node = this.childOf(parent, key);
    if (brackets === 1) return node;
    const table = this.open(start, this.position, node);
    node.tables.push(table);
    return table;
  }

  private readPair(table: OpenNode): void {
    const [parent, key] = this.readPath(table);
    this.position++;
    parent.entries.set(key.value, { key, node: this.readValue(parent.depth) });
  }

  /** Reads a dotted key, and gives its last step with the table that holds it. */
  private readPath(from: OpenNode): [OpenNode, Placed] {
    let table = from;
    let key = this.readKey();
    while (this.peek() === ".") {
      this.position++;
      const child = this.childOf(table, key);
      table = child.tables.at(-1) ?? child;
      key = this.readKey();
    }
    return [table, key];
  }

  private childOf(table: OpenNode, key: Placed): OpenNode {
    const known = table.entries.get(key.value)?.node;
    if (known instanceof OpenNode) return known;
    if (known !== undefined) throw syntaxFailure(this.source, key.start, "this key already has a value");
    const node = this.open(key.start, key.end, table);
    table.entries.set(key.value, { key, node });
    return node;
  }

  private readKey(): Placed {
    const char = this.peek();
    const start = this.position;
    countItem(this.source, start);
    const name = char === '"' || char === "'" ? this.readString() : this.readToken(BARE_KEY);
    return { value: Keyword.of(name), start, end: this.position };
  }

  private readToken(pattern: RegExp): string {
    const start = this.position;
    this.position = matchEnd(pattern, this.text, start);
    if (this.position === start) throw syntaxFailure(this.source, start, "this is not TOML");
    return this.text.slice(start, this.position);
  }

  private readString(): string {
    const start = this.position;
    const { delimiter, bodyStart, bodyEnd, end } = scanString(this.text, start);
    this.position = end;
    const body = this.text.slice(bodyStart, bodyEnd);
    if (delimiter.length === 1 && !body.includes("\\")) return body;
    return String(smolToml().parse(`text = ${this.text.slice(start, end).replaceAll("\r\n", "\n")}`).text);
  }

  private readValue(depth: number): Placed {
    const char = this.peek();
    const start = this.position;
    countItem(this.source, start);
    if (char !== "[" && char !== "{") {
      const value = char === '"' || char === "'" ? this.readString() : bareValue(this.readToken(BARE_VALUE));
      return { value, start, end: this.position };
    }
    const node = this.open(start, ++this.position, { depth });
    const items: Placed[] = [];
    for (let next = this.peek(); next !== "]" && next !== "}"; next = this.peek()) {
      if (next === ",") this.position++;
      else if (char === "{") this.readPair(node);
      else items.push(this.readValue(node.depth));
    }
    node.end = ++this.position;
    return char === "{" ? this.close(node) : placedVector(this.spans, items, start, node.end);
  }

  private close(node: OpenNode | Placed): Placed {
    if (!(node instanceof OpenNode)) return node;
    const tables = node.tables.map((table) => this.close(table));
    if (tables.length > 0) return placedVector(this.spans, tables, node.start, node.end);
    const entries = [...node.entries.values()].map((entry): PlacedEntry => [entry.key, this.close(entry.node)]);
    return placedMap(this.spans, entries, node.start, node.end);
  }
}

/** A date or a time stays the text that it was written as. */
function bareValue(token: string): Value {
  if (token === "true" || token === "false") return token === "true";
  if (token.endsWith("nan")) return Number.NaN;
  if (token.endsWith("inf")) return token.startsWith("-") ? -Infinity : Infinity;
  const digits = token.replaceAll("_", "");
  if (/^0[xob]/.test(digits)) return integerOf(BigInt(digits));
  return DECIMAL.test(digits) ? decimalNumber(digits) : token;
}
