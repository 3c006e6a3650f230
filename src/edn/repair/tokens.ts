export type TokenKind =
  | "opener"
  | "closer"
  | "string"
  /** A string that no quote ends. It is taken to stop with its line. */
  | "unclosed"
  | "keyword"
  | "symbol"
  /** A number, a character, `true`, `false` or `nil`. */
  | "literal"
  /** A tag or a shorthand, which makes one form with the next. */
  | "prefix"
  | "metadata"
  | "discard"
  | "comment"
  | "invalid";

export const OPENERS = "([{";
export const CLOSERS = ")]}";

const TAB_WIDTH = 8;
const REST_OF_ATOM = /[^\s,";@^`~()[\]{}\\]*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const LITERAL = /[-+]?\d|(?:true|false|nil)(?![^\s,)\]}])/y;
const tagPattern = (): RegExp => /#(?:\p{L}[^\s,:{]*(?![^\s,{])|:[^\s,{]+\s*\{)/uy;

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

export function lineEndAt(text: string, offset: number): number {
  return matchesAt(REST_OF_LINE, text, offset) ? REST_OF_LINE.lastIndex : text.length;
}

export function lineStartAt(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** Steps through the tokens of text that the reader refused. Unlike the reader, it takes anything. */
export class Tokens {
  kind: TokenKind = "comment";
  start = 0;
  end = 0;
  /** Whether it is the first on its line. */
  startsLine = false;
  /** Whether it follows the token before it with no space between. */
  touches = false;
  /** Whether it is a string with a line break. */
  spansLines = false;
  lineStart = 0;
  indent = 0;
  column = 0;

  constructor(readonly text: string) {}

  get char(): string {
    return this.text.charAt(this.start);
  }

  get written(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Whether it is a string that runs past its line and ends against a word, at what was meant as an opening quote. */
  get isInsideOut(): boolean {
    return this.spansLines && /[^\s,;)\]}]/.test(this.text.charAt(this.end));
  }

  next(): boolean {
    this.skipSpace();
    if (this.start >= this.text.length) return false;
    if (this.startsLine) this.indent = this.column;
    this.end = this.start + 1;
    this.spansLines = false;
    this.kind = this.readToken();
    return true;
  }

  private skipSpace(): void {
    const { text } = this;
    this.column += this.end - this.start;
    this.startsLine = this.end === 0;
    let offset = this.end;
    for (; offset < text.length; offset++) {
      const char = text[offset];
      if (char === "\n" || char === "\r") {
        this.startsLine = true;
        this.lineStart = offset + 1;
        this.column = 0;
      } else if (char === "\t") this.column += TAB_WIDTH - (this.column % TAB_WIDTH);
      else if (char === " " || char === "," || char === "\f") this.column++;
      else break;
    }
    this.touches = offset === this.end && offset > 0;
    this.start = offset;
  }

  private readToken(): TokenKind {
    switch (this.char) {
      case "(":
      case "[":
      case "{":
        return "opener";
      case ")":
      case "]":
      case "}":
        return "closer";
      case '"':
        return this.readString();
      case ";":
        return this.readComment();
      case "^":
        return "metadata";
      case "'":
      case "`":
      case "~":
      case "@":
        return "prefix";
      case "#":
        return this.readDispatch();
      case "\\":
        this.end = Math.min(this.end + 1, this.text.length);
        return this.readAtom("literal");
      case ":":
        this.readAtom("keyword");
        return this.text[this.end - 1] === ":" ? "invalid" : "keyword";
      default:
        return this.readAtom(matchesAt(LITERAL, this.text, this.start) ? "literal" : "symbol");
    }
  }

  private readAtom(kind: TokenKind): TokenKind {
    if (matchesAt(REST_OF_ATOM, this.text, this.end)) this.end = REST_OF_ATOM.lastIndex;
    return kind;
  }

  private readComment(): TokenKind {
    this.end = lineEndAt(this.text, this.start);
    return "comment";
  }

  private readString(): TokenKind {
    const { text } = this;
    for (let offset = this.end; offset < text.length; offset++) {
      const char = text[offset];
      if (char === "\\") offset++;
      else if (char === "\n") this.spansLines = true;
      else if (char === '"') {
        this.end = offset + 1;
        return "string";
      }
    }
    this.end = lineEndAt(text, this.start);
    return "unclosed";
  }

  private readDispatch(): TokenKind {
    switch (this.text[this.start + 1]) {
      case "{":
      case "(":
        this.end++;
        return "opener";
      case '"':
        this.end++;
        return this.readString();
      case "_":
        this.end++;
        return "discard";
      case "^":
        this.end++;
        return "metadata";
      case "?":
      case "'":
        this.end++;
        return "prefix";
      case "!":
        return this.readComment();
      case "#":
        return this.readAtom("literal");
      default:
        return this.readAtom(matchesAt(tagPattern(), this.text, this.start) ? "prefix" : "invalid");
    }
  }
}
