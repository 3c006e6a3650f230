import { lineEnd, matchEnd } from "../characters.js";
import { scanString, type TomlString } from "./syntax.js";

export type TomlToken = { readonly start: number; readonly end: number } & (
  | { readonly kind: "string"; readonly string: TomlString }
  /** A `key` and a `value` have no quotes. A `break` is a line break between the entries of an inline table. */
  | { readonly kind: "comment" | "key" | "value" | "break" | "final-comma" }
);

const BARE_KEY = /[^\s.=,#"'[\]{}]+/y;
const BARE_VALUE = /[^\s=,#"'[\]{}]+/y;
const BEFORE_BRACE = /[ \t]*\}/y;

/** The tokens of a draft or a file. It judges nothing. */
export function* tokensOf(text: string): Generator<TomlToken> {
  /** The brackets of the open arrays and inline tables. */
  const open: string[] = [];
  let inKey = true;
  for (let start = 0, end = 0; start < text.length; start = end) {
    const char = text.charAt(start);
    end = start + 1;
    if (char === '"' || char === "'") {
      const string = scanString(text, start);
      end = string.end;
      yield { kind: "string", start, end, string };
    } else if (char === "#") {
      end = lineEnd(text, start);
      yield { kind: "comment", start, end };
    } else if (char === "\n") {
      inKey ||= open.length === 0;
      if (open.at(-1) === "{") yield { kind: "break", start, end };
    } else if (char === "=") inKey = false;
    else if (char === ",") {
      inKey = open.at(-1) === "{";
      if (inKey && matchEnd(BEFORE_BRACE, text, end) > end) yield { kind: "final-comma", start, end };
    } else if (char === "{" || (char === "[" && !inKey)) {
      open.push(char);
      inKey = char === "{";
    } else if (char === "}" || char === "]") {
      open.pop();
      inKey = false;
    } else if (char !== " ") {
      end = Math.max(matchEnd(inKey ? BARE_KEY : BARE_VALUE, text, start), end);
      yield { kind: inKey ? "key" : "value", start, end };
    }
  }
}
