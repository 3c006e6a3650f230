// Splits a configuration into words, by the rules of nginx's own `ngx_conf_read_token`.
import { closingQuote, lineEnd, matchEnd } from "../characters.js";
import { luaBlockEnd } from "./lua.js";

export interface Word {
  /** With its quotes, if it has any. */
  readonly start: number;
  readonly end: number;
  readonly quote: string;
}

export type Part =
  | { readonly kind: "comment" | "lua"; readonly start: number; readonly end: number }
  /** `block` is the name of the directive whose braces it stands in, or "". */
  | { readonly kind: "directive"; readonly words: readonly Word[]; readonly block: string };

const SPACE = /[ \t\r\n]*/y;

export function* partsOf(text: string): Generator<Part> {
  const blocks: string[] = [];
  let words: Word[] = [];
  for (let start = matchEnd(SPACE, text, 0), end = 0; start < text.length; start = matchEnd(SPACE, text, end)) {
    const char = text.charAt(start);
    end = start + 1;
    if (char === "#") {
      end = lineEnd(text, start);
      yield { kind: "comment", start, end };
    } else if (char === ";" || char === "{" || char === "}") {
      const name = textOfWord(text, words[0]);
      if (words.length > 0) yield directive(text, words, blocks);
      words = [];
      if (char === "}") blocks.pop();
      else if (char === "{") blocks.push(name);
      if (char === "{" && name.endsWith("_by_lua_block")) {
        end = luaBlockEnd(text, end);
        yield { kind: "lua", start: start + 1, end };
      }
    } else {
      const quote = char === '"' || char === "'" ? char : "";
      end = quote ? Math.min(closingQuote(text, end, quote) + 1, text.length) : bareEnd(text, start);
      words.push({ start, end, quote });
    }
  }
  if (words.length > 0) yield directive(text, words, blocks);
}

export function textOfWord(text: string, word: Word | undefined): string {
  return word === undefined ? "" : text.slice(word.start + word.quote.length, word.end - word.quote.length);
}

/** A `}` or a `#` does not end a word, nor does the brace of `${name}`. */
function bareEnd(text: string, start: number): number {
  let position = start;
  while (position < text.length && !" \t\r\n;{".includes(text.charAt(position))) {
    position += text[position] === "\\" || text.startsWith("${", position) ? 2 : 1;
  }
  return Math.min(position, text.length);
}

/** The bracket that closes an `if` is left out of its last word, so that quotes go round the operand alone. */
function directive(text: string, words: Word[], blocks: readonly string[]): Part {
  const last = words.at(-1);
  if (textOfWord(text, words[0]) === "if" && last?.quote === "" && text[last.end - 1] === ")") {
    words[words.length - 1] = { ...last, end: last.end - 1 };
  }
  return { kind: "directive", words, block: blocks.at(-1) ?? "" };
}
