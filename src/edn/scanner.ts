import type { Code } from "../diagnostics/codes.js";
import { CURLY_QUOTE, lookalikeFault } from "../diagnostics/lookalikes.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import type { Source } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { CHAR_NAMES } from "./print.js";
import { TextBuilder } from "./text-builder.js";
import { Char, Regex } from "./values.js";

const QUOTE = 0x22;
const SEMICOLON = 0x3b;
const BACKSLASH = 0x5c;
const NEWLINE = 0x0a;
const RETURN = 0x0d;

const SPACE = 1;
const DELIMITER = 2;
const ASCII_KINDS = new Uint8Array(128);
for (const char of " ,\t\n\v\f\r\x1c\x1d\x1e\x1f") ASCII_KINDS[char.charCodeAt(0)] = SPACE;
for (const char of '";@^`~()[]{}\\') ASCII_KINDS[char.charCodeAt(0)] = DELIMITER;

/** Java's white space beyond ASCII, which leaves out the no-break spaces. */
export const WIDE_SPACE = /[\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;

export const CURLY_CLOSER_HELP = 'a curly quote does not close it; use a straight quote: "';

const STRING_ESCAPES = new Map(Object.entries({ t: "\t", r: "\r", n: "\n", b: "\b", f: "\f", '"': '"', "\\": "\\" }));

/** The reader's lowest part: white space, tokens, strings and characters. */
export class Scanner {
  protected readonly text: string;
  /** A lost quote turns every later string inside out, so the fault shows only at the last one. */
  private firstMultilineString: number | undefined = undefined;

  constructor(
    readonly source: Source,
    protected position: number,
    protected readonly end: number,
  ) {
    this.text = end === source.text.length ? source.text : source.text.slice(0, end);
  }

  protected fail(message: string, start: number, end = start + 1, help?: string, code: Code = "edn-syntax"): Failure {
    const span = this.source.span(start, end);
    return failure({ code, message, span, help: help === undefined ? [] : [help], secret: this.source.sensitive });
  }

  /** Moves past white space and comments, and gives the next character's code, or -1 at the end. */
  protected skipSpace(): number {
    const { text, end } = this;
    for (let position = this.position; position < end; position++) {
      const code = text.charCodeAt(position);
      if (code === SEMICOLON) position = this.lineEnd(position);
      else if (code < 128 ? ASCII_KINDS[code] !== SPACE : !WIDE_SPACE.test(text.charAt(position))) {
        this.position = position;
        return code;
      }
    }
    this.position = end;
    return -1;
  }

  protected lineEnd(from: number): number {
    let position = from;
    for (; position < this.end; position++) {
      const code = this.text.charCodeAt(position);
      if (code === NEWLINE || code === RETURN) break;
    }
    return position;
  }

  /** Reads from `start` up to the next space or delimiter. */
  protected readToken(start: number): string {
    const { text, end } = this;
    let position = start;
    for (; position < end; position++) {
      const code = text.charCodeAt(position);
      if (code < 128 ? ASCII_KINDS[code] !== 0 : this.endsToken(position, start)) break;
    }
    this.position = position;
    return text.slice(start, position);
  }

  private endsToken(position: number, tokenStart: number): boolean {
    const char = this.text.charAt(position);
    const isApostrophe = char === "\u2019" && position > tokenStart;
    const fault = isApostrophe ? undefined : lookalikeFault(char);
    if (fault !== undefined) throw this.fail(fault.message, position, position + 1, fault.help);
    return WIDE_SPACE.test(char);
  }

  protected readString(): string {
    const { text, end } = this;
    const start = this.position;
    let decoded: TextBuilder | undefined;
    let plainFrom = start + 1;
    for (let position = plainFrom; position < end; ) {
      const code = text.charCodeAt(position);
      if (code === QUOTE) {
        this.position = position + 1;
        const rest = text.slice(plainFrom, position);
        return decoded === undefined ? rest : decoded.toString() + rest;
      }
      if (code === BACKSLASH && position + 1 < end) {
        decoded ??= new TextBuilder();
        decoded.add(text.slice(plainFrom, position) + this.readEscape(position));
        position = this.position;
        plainFrom = position;
      } else if (code === RETURN && text.charCodeAt(position + 1) === NEWLINE) {
        decoded ??= new TextBuilder();
        decoded.add(text.slice(plainFrom, position));
        plainFrom = ++position;
      } else {
        if (code === NEWLINE) this.firstMultilineString ??= start;
        position++;
      }
    }
    throw this.unclosedString(start);
  }

  private unclosedString(start: number): Failure {
    const curly = CURLY_QUOTE.test(this.text.slice(start, this.lineEnd(start)));
    const help = curly ? CURLY_CLOSER_HELP : 'end it with "';
    const first = this.firstMultilineString;
    const suspect = first !== undefined && first < start ? this.source.span(first) : undefined;
    const notes = suspect ? [{ message: "this one runs past its line, and may be the one", span: suspect }] : [];
    return this.fail("this string is never closed", start, start + 1, help).map((problem) => ({ ...problem, notes }));
  }

  private readEscape(start: number): string {
    const simple = STRING_ESCAPES.get(this.text.charAt(start + 1));
    this.position = start + 2;
    if (simple !== undefined) return simple;
    const numeric = /^(?:u([\da-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2}(?!\d)))/.exec(
      this.text.slice(start + 1, start + 6),
    );
    if (numeric) {
      this.position = start + 1 + numeric[0].length;
      return String.fromCharCode(numeric[1] ? Number.parseInt(numeric[1], 16) : Number.parseInt(numeric[0], 8));
    }
    const message = `${userText(this.text.slice(start, start + 2))} is not an escape that a string can hold`;
    throw this.fail(message, start, start + 2, "for a backslash itself, write \\\\");
  }

  protected readRegex(start: number): Regex {
    for (let position = start + 2; position < this.end; position++) {
      const code = this.text.charCodeAt(position);
      if (code === BACKSLASH) position++;
      else if (code === QUOTE) {
        this.position = position + 1;
        return new Regex(this.text.slice(start + 2, position).replaceAll("\r\n", "\n"));
      }
    }
    throw this.unclosedString(start);
  }

  protected readChar(): Char {
    const start = this.position;
    if (start + 1 >= this.end) throw this.fail("a backslash needs a character after it", start);
    const name = this.text.charAt(start + 1) + this.readToken(start + 2);
    if (name.length === 1) return Char.of(name);
    for (const [char, charName] of CHAR_NAMES) if (name === charName) return Char.of(char);
    if (/^u[\da-fA-F]{4}$/.test(name)) return Char.of(String.fromCharCode(Number.parseInt(name.slice(1), 16)));
    if (/^o[0-3]?[0-7]{1,2}$/.test(name)) return Char.of(String.fromCharCode(Number.parseInt(name.slice(1), 8)));
    const message = `${userText(`\\${name}`)} is not a character`;
    throw this.fail(message, start, this.position, "text goes in double quotes, with \\\\ for a backslash");
  }
}
