import { checkDepth } from "../../diagnostics/budget.js";
import { isNumber } from "../../edn/numbers.js";
import { afterBackslash, closingQuote, matchEnd } from "../characters.js";
import { type Draft, type Escape, HOLE, unsafePlace } from "../draft.js";
import { integerIn } from "../numbers.js";
import {
  afterDollar,
  holdable,
  inBackticks,
  inDoubleQuotes,
  inEscapeQuotes,
  inSingleQuotes,
  isOrdinary,
  singleQuoted,
} from "./quoting.js";

const NAME = /[a-zA-Z_]\w*/y;
const PARAMETER = /[#!]?(?:[\w\0]+(?:\[[^\]$`'"]*\])?|[-@*#?$!])?/y;
const DEFAULT_OPERATOR = /:?[-=?+]/y;
const OPEN_ESCAPE = /\\(?:[xuU][\da-fA-F]*|[0-7]{1,2}|c)$/;

/** The shell scanner's lower half: quotes and expansions. Each method moves `position` past what it scans. */
export abstract class WordScanner {
  protected readonly text: string;
  protected position = 0;
  private depth = 0;
  private isInBackticks = false;

  constructor(protected readonly draft: Draft) {
    this.text = draft.text;
  }

  /** Scans up to `limit`; in a `$(…)`, only as far as its closing bracket. */
  protected abstract scanCommands(limit: number, isSubstitution: boolean): void;

  /** Writes the holes from here up to `end`. */
  protected fillTo(end: number, escapeText: Escape): void {
    this.draft.fill(this.position, end, (text, hole) => {
      const escaped = escapeText(holdable(text), hole);
      return this.isInBackticks ? inBackticks(escaped) : escaped;
    });
    this.position = end;
  }

  /** Scans one character that is no hole, or all that it opens. */
  protected scanPart(limit: number, quotes: "both" | "double" | "none"): void {
    const start = this.position;
    const char = this.text[start];
    if (char === "\\") {
      this.position += 2;
      this.draft.refuse(start + 1, start + 2, afterBackslash());
    } else if (char === "$") this.scanDollar(limit, quotes === "both");
    else if (char === "`") this.scanBackticks(limit);
    else if (char === '"' && quotes !== "none") {
      this.position++;
      this.scanExpanded(limit, inDoubleQuotes, '"');
    } else if (char === "'" && quotes === "both") {
      const closer = this.text.indexOf("'", start + 1);
      this.fillTo(closer < 0 ? limit : Math.min(closer + 1, limit), inSingleQuotes);
    } else this.position++;
  }

  /** The inside of double quotes, or the body of a here-document. */
  protected scanExpanded(limit: number, escapeText: Escape, closer?: string): void {
    while (this.position < limit && this.text[this.position] !== closer) {
      if (this.text[this.position] === HOLE) this.fillTo(this.position + 1, escapeText);
      else this.scanPart(limit, "none");
    }
    this.position++;
  }

  /** From the first bracket of `((…))` or `[…]` to its partner. */
  protected scanArithmetic(limit: number): void {
    let open = 0;
    do {
      const char = this.text.charAt(this.position);
      if (char === "(" || char === "[") open++;
      else if (char === ")" || char === "]") open--;
      if (char === HOLE) this.fillTo(this.position + 1, this.integerText);
      else this.scanPart(limit, "none");
    } while (open > 0 && this.position < limit);
  }

  private readonly integerText: Escape = (text, hole) => {
    const value = this.draft.valueAt(hole);
    const digits = isNumber(value) ? String(integerIn(value)) : text;
    if (/^-?(?:0|[1-9]\d{0,17})$/.test(digits)) return digits;
    throw unsafePlace("shell arithmetic can hold only an integer", "for a name or an expression, use {{{…}}}");
  };

  private scanDollar(limit: number, isUnquoted: boolean): void {
    const { text } = this;
    const start = ++this.position;
    const next = text[start];
    checkDepth(++this.depth, "the shell's expansions are", this.draft.pieces[this.draft.indexAt(start)]?.span);
    if (next === HOLE) this.draft.refuse(start, ++this.position, afterDollar());
    else if (next === "[" || text.startsWith("((", start)) this.scanArithmetic(limit);
    else if (next === "(") {
      this.position++;
      this.scanCommands(limit, true);
    } else if (next === "{") this.scanParameter(limit, isUnquoted);
    else if (next === "'" && isUnquoted) this.scanEscapeQuotes(limit);
    else if (next === "$") this.position++;
    else {
      const end = matchEnd(NAME, text, start);
      // Without braces, the value would lengthen the variable's name.
      if (end > start && text[end] === HOLE) this.draft.replace(start, end, `{${text.slice(start, end)}}`);
      this.position = end;
    }
    this.depth--;
  }

  private scanEscapeQuotes(limit: number): void {
    const { text } = this;
    const end = Math.min(closingQuote(text, this.position + 1, "'") + 1, limit);
    while (this.position < end) {
      const start = this.position;
      if (text[start] === "\\") this.scanPart(end, "none");
      else if (text[start] !== HOLE) this.position++;
      else {
        // New quotes end a numeric escape that the value's first characters would lengthen.
        const restart = OPEN_ESCAPE.test(text.slice(Math.max(start - 10, 0), start)) ? "'$'" : "";
        this.fillTo(start + 1, (value) => restart + inEscapeQuotes(value));
      }
    }
  }

  /** `${name}`, `${name:-word}`, `${name#pattern}`, `${name:offset}`. */
  private scanParameter(limit: number, isUnquoted: boolean): void {
    const { text } = this;
    this.fillTo(Math.min(matchEnd(PARAMETER, text, this.position + 1), limit), partOfName);
    const isDefault = matchEnd(DEFAULT_OPERATOR, text, this.position) > this.position;
    const isOffset = !isDefault && text[this.position] === ":";
    let afterOpenQuote = false;
    const inWord: Escape = (value) => {
      if (afterOpenQuote && value.includes("'")) {
        throw unsafePlace("shells read single quotes in a quoted default value in different ways", "leave them out");
      }
      if (isDefault ? isOrdinary(value) : /^\w+$/.test(value)) return value;
      return isUnquoted || !isDefault ? singleQuoted(value) : `"${inDoubleQuotes(value)}"`;
    };
    while (this.position < limit && text[this.position] !== "}") {
      if (text[this.position] === "'" && isDefault && !isUnquoted) afterOpenQuote = !afterOpenQuote;
      if (text[this.position] === HOLE) this.fillTo(this.position + 1, isOffset ? this.integerText : inWord);
      else this.scanPart(limit, isUnquoted || !isDefault ? "both" : "double");
    }
    this.position++;
  }

  private scanBackticks(limit: number): void {
    const start = this.position + 1;
    const end = Math.min(closingQuote(this.text, start, "`"), limit);
    if (this.text.slice(start, end).includes("\\")) {
      const message = "this tag stands in backticks with a backslash, which shells read in different ways";
      this.draft.refuse(start, end, unsafePlace(message, "write $(…) in place of the backticks"));
    } else {
      this.position = start;
      this.isInBackticks = true;
      this.scanCommands(end, false);
      this.isInBackticks = false;
    }
    this.position = end + 1;
  }
}

function partOfName(text: string): string {
  if (/^\w+$/.test(text)) return text;
  throw unsafePlace("this tag stands in the name of a variable", "a name has only ASCII letters, digits and _");
}
