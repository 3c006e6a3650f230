import { countDigits, countItem } from "../diagnostics/budget.js";
import type { Source, Span } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { CollectionReader } from "./collection-reader.js";
import { ArrayList, ArrayMap } from "./collections.js";
import { printEdn } from "./print.js";
import { readNumber } from "./read-number.js";
import {
  builtInTagFault,
  isValidName,
  metadataOf,
  ShortFunction,
  SYNTAX_QUOTE,
  UNQUOTE,
  UNQUOTE_SPLICING,
} from "./reader-forms.js";
import { Collection, isSequential, Keyword, Sym, Tagged, type Value } from "./values.js";

export interface ReadOptions {
  /**
   * `data` is EDN as `clojure.edn` reads it. `context` adds `'x`, `#(…)`, `#"…"` and `@x`, and numbers keep their
   * spelling. `code` is a helper file: those shorthands, syntax-quote, `#'x`, `::k` and reader conditionals.
   */
  readonly dialect: "data" | "context" | "code";
  /** For `::k` (alias undefined) and `::alias/k`: the namespace that is meant. */
  readonly resolveAlias?: (alias: string | undefined) => string | undefined;
  /** The part of the source to read. */
  readonly start?: number;
  readonly end?: number;
}

const CLOSERS = ")]}";
const SPECIAL_DOUBLES = new Map(Object.entries({ Inf: Infinity, "-Inf": -Infinity, NaN: Number.NaN }));
const JSON_HELP = "this looks like JSON, which needs a pipe or a .json file; in EDN, write {:key value}";
/** The names that repeat come early; a file with many more is listing things that each stand once. */
const MOST_NAMES = 500;
const FEATURES = ["bb", "clj", "default"];

/** Reads forms one after another. Collections remember where they and their children stand. */
export class Reader extends CollectionReader {
  /** The symbols and keywords met so far, by their text. */
  private readonly names = new Map<string, Keyword | Sym>();
  private shortFunction: ShortFunction | undefined;
  private formStart = 0;

  constructor(
    source: Source,
    private readonly options: ReadOptions,
  ) {
    super(source, options.start ?? 0, options.end ?? source.text.length);
  }

  /** The next form, or undefined at the end. */
  next(): Value | undefined {
    for (let code = this.skipSpace(); code !== -1; code = this.skipSpace()) {
      this.formStart = this.position;
      countItem(this.source, this.formStart);
      const form = this.readForm(code);
      if (form !== undefined) return form;
    }
    return undefined;
  }

  /** Where the form that `next` last gave stands. */
  get lastSpan(): Span {
    return this.source.span(this.formStart, this.position);
  }

  protected readForm(code: number): Value | undefined {
    const start = this.position;
    switch (code) {
      case 0x3a: // :
        return this.readKeyword(start);
      case 0x22: // "
        return this.readString();
      case 0x5b: // [
        return this.readVector(start);
      case 0x7b: // {
        return this.readMap(start, undefined);
      case 0x28: // (
        return this.readList(start);
      case 0x29:
      case 0x5d:
      case 0x7d:
        throw this.fail(`this ${this.text[start]} closes nothing`, start, start + 1, "remove it, or add its opener");
      case 0x23: // #
        return this.readDispatch(start);
      case 0x5e: // ^
        return this.readWithMetadata(start);
      case 0x5c: // \
        return this.readChar();
      case 0x27: // '
        return this.options.dialect === "data" ? this.readAtom(start) : this.readShorthand("quote", start, 1);
      case 0x40: // @
        return this.readShorthand("clojure.core/deref", start, 1);
      case 0x60: // `
        return this.readShorthand(SYNTAX_QUOTE, start, 1, "code");
      case 0x7e: // ~
        if (this.text[start + 1] === "@") return this.readShorthand(UNQUOTE_SPLICING, start, 2, "code");
        return this.readShorthand(UNQUOTE, start, 1, "code");
      default:
        return this.readAtom(start);
    }
  }

  private readKeyword(start: number): Value {
    const token = this.readToken(start);
    if (start > 0 && this.text.charCodeAt(start - 1) === 0x22) this.refuseJson(token, start);
    const known = this.names.get(token);
    if (known !== undefined) return known;
    if (token.startsWith("::")) return this.resolveKeyword(token.slice(2), start);
    const name = token.slice(1);
    if (!isValidName(name)) throw this.fail(`${userText(token)} is not a keyword`, start, this.position);
    return this.remember(token, Keyword.of(name));
  }

  /** `{"port":80}` is valid EDN, with the keyword `:80`, but surely not what a layer means. */
  private refuseJson(token: string, start: number): void {
    const isJsonValue = this.options.dialect === "context" && /^:(?:-?\d|(?:true|false|null)$)/.test(token);
    if (token === ":" || isJsonValue) throw this.fail("a colon follows a string", start, start + 1, JSON_HELP);
  }

  private remember(token: string, name: Keyword | Sym): Value {
    if (this.names.size < MOST_NAMES) this.names.set(token, name);
    return name;
  }

  private resolveKeyword(name: string, start: number): Keyword {
    const symbol = new Sym(name);
    const namespace = isValidName(name) ? this.options.resolveAlias?.(symbol.namespace ?? undefined) : undefined;
    if (namespace !== undefined) return Keyword.of(`${namespace}/${symbol.name}`);
    const message = `${userText(`::${name}`)} names no namespace that is known here`;
    throw this.fail(message, start, this.position, "write the keyword in full, with one colon");
  }

  private readAtom(start: number): Value {
    const token = this.readToken(start);
    const known = this.names.get(token);
    if (known !== undefined) return known;
    if (/^[-+]?\d/.test(token)) {
      countDigits(this.source, start, token.length);
      const number = readNumber(token, this.options.dialect === "context");
      if (number !== undefined) return number;
      const help = `if it is text, put it in quotes: ${userText(printEdn(token))}`;
      throw this.fail(`${userText(token)} is not a number`, start, this.position, help);
    }
    if (token === "nil") return null;
    if (token === "true" || token === "false") return token === "true";
    if (!isValidName(token)) {
      const help = token.endsWith(":")
        ? "a key is written :key, with the colon first; a YAML file needs a .yaml name"
        : `if it is text, put it in quotes: ${userText(printEdn(token))}`;
      throw this.fail(`${userText(token)} is not EDN`, start, this.position, help);
    }
    if (token.startsWith("%")) return this.shortFunction?.parameter(token) ?? new Sym(token);
    return this.remember(token, new Sym(token));
  }

  /** Reads the form that the prefix from `start` up to here applies to. */
  private readOperand(start: number): Value {
    const prefixEnd = this.position;
    this.descend(start);
    countItem(this.source, start);
    for (let code = this.skipSpace(); code !== -1; code = this.skipSpace()) {
      if (CLOSERS.includes(String.fromCharCode(code))) break;
      const form = this.readForm(code);
      if (form === undefined) continue;
      this.depth--;
      return form;
    }
    throw this.fail(`${userText(this.text.slice(start, prefixEnd))} needs a form after it`, start, prefixEnd);
  }

  private requireDialect(needed: "context" | "code", start: number, length: number): void {
    const { dialect } = this.options;
    if (dialect === "code" || dialect === needed) return;
    const message = `${userText(this.text.slice(start, start + length))} is not EDN`;
    throw this.fail(message, start, start + length, "text goes in double quotes, and Clojure in a helper file");
  }

  private readShorthand(head: string, start: number, length: number, needs: "context" | "code" = "context"): Value {
    this.requireDialect(needs, start, length);
    this.position = start + length;
    const list = new ArrayList([new Sym(head), this.readOperand(start)]);
    return this.table.place(list, start, this.position, [start, start + length, start + length, this.position]);
  }

  private readWithMetadata(start: number): Value {
    this.position++;
    const meta = metadataOf(this.readOperand(start));
    if (meta === undefined) throw this.fail("metadata must be a keyword, a symbol, a string or a map", start);
    const metaEnd = this.position;
    const form = this.readOperand(start);
    if (!(form instanceof Collection || form instanceof Sym)) {
      const help = "only a map, a vector, a set, a list or a symbol can be marked";
      throw this.fail("this value cannot carry metadata", start, metaEnd, help);
    }
    const merged = form.meta === null ? meta : ArrayMap.fromEntries([...form.meta.entries(), ...meta.entries()]);
    // A symbol is shared by every place that names it.
    if (form instanceof Sym) return new Sym(form.fullName, merged);
    form.meta = merged;
    return form;
  }

  private readDispatch(start: number): Value | undefined {
    this.position = start + 1;
    switch (this.text[start + 1]) {
      case "{":
        return this.readSet(start);
      case "_":
        this.position++;
        this.readOperand(start);
        return undefined;
      case '"':
        this.requireDialect("context", start, 2);
        return this.readRegex(start);
      case "(":
        return this.readShortFunction(start);
      case "'":
        return this.readShorthand("var", start, 2, "code");
      case "^":
        return this.readWithMetadata(start);
      case "!":
        this.requireDialect("code", start, 2);
        this.position = this.lineEnd(start);
        return undefined;
      case "?":
        return this.readConditional(start);
      case ":":
        return this.readNamespacedMap(start);
      case "#":
        return this.readSpecialDouble(start);
      default:
        return this.readTagged(start);
    }
  }

  private readSpecialDouble(start: number): number {
    const double = SPECIAL_DOUBLES.get(this.readToken(start + 2));
    if (double === undefined) throw this.fail("only Inf, -Inf and NaN can follow ##", start, this.position);
    return double;
  }

  private readShortFunction(start: number): Value {
    this.requireDialect("context", start, 2);
    if (this.shortFunction) throw this.fail("a #(…) cannot hold another", start, start + 2, "use (fn […] …) for one");
    const shortFunction = new ShortFunction();
    this.shortFunction = shortFunction;
    const body = this.readList(start);
    this.shortFunction = undefined;
    const end = this.position;
    return this.table.place(shortFunction.toForm(body), start, end, [start, end, start, end, start, end]);
  }

  private readNamespacedMap(start: number): Value {
    const name = this.readToken(start + 2);
    const namespace = name.startsWith(":") ? this.options.resolveAlias?.(name.slice(1) || undefined) : name;
    if (!namespace || namespace.includes("/") || this.skipSpace() !== 0x7b) {
      throw this.fail("#: needs a namespace and a map, as in #:db{:host 1}", start, start + 2);
    }
    return this.readMap(start, namespace);
  }

  private readConditional(start: number): Value | undefined {
    this.requireDialect("code", start, 2);
    const splicing = this.text[start + 2] === "@";
    this.position = start + (splicing ? 3 : 2);
    const branches = this.readOperand(start);
    if (!(branches instanceof ArrayList) || branches.items.length % 2 === 1) {
      throw this.fail("#? needs a list of features and forms, in pairs", start, start + 2);
    }
    const chosen = branches.items.findIndex(
      (item, index) => index % 2 === 0 && item instanceof Keyword && FEATURES.includes(item.fullName),
    );
    const form = chosen < 0 ? undefined : branches.items[chosen + 1];
    if (!splicing || form === undefined) return form;
    if (this.depth === 0 || !isSequential(form)) {
      throw this.fail("#?@ splices a vector into a collection", start, start + 3);
    }
    for (const item of form.toArray()) this.push(item, start);
    return undefined;
  }

  private readTagged(start: number): Value {
    const tag = this.readToken(start + 1);
    if (!/^\p{L}/u.test(tag) || !isValidName(tag)) {
      throw this.fail("this # starts nothing that EDN knows", start, this.position, "a comment starts with ;");
    }
    const form = this.readOperand(start);
    const needed = builtInTagFault(tag, form);
    if (needed !== undefined) throw this.fail(`#${tag} needs ${needed}`, start, this.position);
    return new Tagged(tag, form);
  }
}
