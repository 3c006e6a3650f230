// Text in the style that SnakeYAML picks for it: bare, in single quotes, as a block, or in double quotes.
import { plainScalar } from "./clj-yaml-types.js";

/** What only double quotes can hold. A tab is among them. */
const SPECIAL = /[^\n -~\x85\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const LINE_BREAK = /[\n\x85\u2028\u2029]/;
const NOT_BARE = /^(?:---|\.\.\.|[#,[\]{}&*!|>'"%@` ]|[-?](?: |$))|:(?: |$)| #| $/;
const NOT_BARE_IN_BRACKETS = /[,?[\]{}:]/;
const ESCAPED = /["\\\x85\xa0\u2028\u2029]|[^ -~\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const ESCAPES: Readonly<Record<string, string>> = {
  "\0": "0",
  "\x07": "a",
  "\b": "b",
  "\t": "t",
  "\n": "n",
  "\v": "v",
  "\f": "f",
  "\r": "r",
  "\x1b": "e",
  '"': '"',
  "\\": "\\",
  "\x85": "N",
  "\xa0": "_",
  "\u2028": "L",
  "\u2029": "P",
};

export function hasLines(text: string): boolean {
  return LINE_BREAK.test(text);
}

/** Readers of YAML 1.1 and 1.2 agree on no line break but `\n`, so the others are escaped. */
export function suitsBlock(text: string): boolean {
  return text.includes("\n") && !SPECIAL.test(text) && !/ \n| $|[\x85\u2028\u2029]/.test(text);
}

/** What follows the `|` of a block. */
export function blockHeader(text: string, indent: number): string {
  const indentation = /^[ \n]/.test(text) ? String(indent) : "";
  if (!text.endsWith("\n")) return `${indentation}-`;
  return text === "\n" || text.endsWith("\n\n") ? `${indentation}+` : indentation;
}

export function onOneLine(text: string, inBrackets: boolean): string {
  if (hasLines(text) || SPECIAL.test(text)) return `"${text.replace(ESCAPED, escapeOf)}"`;
  const isSyntax = NOT_BARE.test(text) || text === "<<" || (inBrackets && NOT_BARE_IN_BRACKETS.test(text));
  const looksTyped = plainScalar(text) !== text || /^0[\d_]+$/.test(text);
  return isSyntax || looksTyped ? `'${text.replaceAll("'", "''")}'` : text;
}

function escapeOf(char: string): string {
  const code = char.charCodeAt(0).toString(16);
  return `\\${ESCAPES[char] ?? (code.length > 2 ? `u${code.padStart(4, "0")}` : `x${code.padStart(2, "0")}`)}`;
}
