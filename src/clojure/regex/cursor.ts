import { userText } from "../../diagnostics/user-text.js";
import { exception, type JavaException } from "../runtime/exceptions.js";
import { Flag } from "./syntax.js";

const LONGEST_SHOWN = 80;

/** Turns each `\Q…\E` into escapes, as Java does before it parses. */
function withoutQuoting(pattern: string): string {
  if (!pattern.includes("\\Q")) return pattern;
  const escapeAll = (text: string) =>
    text.replace(/[^a-zA-Z\x80-\uffff]/g, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`);
  return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted?: string) =>
    quoted === undefined ? whole : escapeAll(quoted),
  );
}

/** A position in a pattern, and the flags in force there. At the end, every character is "". */
export class Cursor {
  private readonly text: string;
  position = 0;
  flags = 0;

  constructor(private readonly pattern: string) {
    this.text = withoutQuoting(pattern);
  }

  has(flag: number): boolean {
    return (this.flags & flag) !== 0;
  }

  /** The next character that counts: under `(?x)`, white space and comments do not. */
  peek(): string {
    if (this.has(Flag.comments)) {
      while (this.takeMatch(/[ \t-\r]+|#[^\n\r]*/y));
    }
    return this.peekRaw();
  }

  peekRaw(): string {
    const codePoint = this.text.codePointAt(this.position);
    return codePoint === undefined ? "" : String.fromCodePoint(codePoint);
  }

  take(): string {
    this.peek();
    return this.takeRaw();
  }

  takeRaw(): string {
    const char = this.peekRaw();
    this.position += char.length;
    return char;
  }

  /** Moves past `expected` if it comes next. */
  accept(expected: string): boolean {
    this.peek();
    if (!this.text.startsWith(expected, this.position)) return false;
    this.position += expected.length;
    return true;
  }

  /** Moves past a match of the sticky `token` if one comes next. */
  takeMatch(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.position;
    const match = token.exec(this.text);
    if (match) this.position = token.lastIndex;
    return match;
  }

  fail(fault: string): JavaException {
    const shown = this.pattern.length > LONGEST_SHOWN ? `${this.pattern.slice(0, LONGEST_SHOWN)}…` : this.pattern;
    const index = Math.max(0, Math.min(this.position, this.pattern.length) - 1);
    return exception("PatternSyntaxException", `${fault} near index ${index} of the regex ${userText(shown)}`);
  }
}
