// nginx's configuration files. A text is one argument, and a vector is several.
import { userText } from "../../diagnostics/user-text.js";
import { afterBackslash, isEscaped, matchEnd } from "../characters.js";
import { fillComment } from "../comments.js";
import { type Draft, type Escape, unsafePlace } from "../draft.js";
import type { Format } from "../format.js";
import { itemsAt, needsTemplate, textOnly } from "../untyped.js";
import { fillLua } from "./lua.js";
import { partsOf, textOfWord, type Word } from "./scanner.js";

const NEEDS_QUOTES = /[\s;{}"']|\\$/;
const STARTS_WITH_SYNTAX = /^[#}"']|^$/;
const REST_IS_BLANK = /[ \t]*(?:[\r\n#]|$)/y;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
/** nginx reads through a buffer of 4096 bytes, which must hold a word and the character after it. */
const LONGEST_WORD = 4094;
/** A `$`, a name in braces that is not yet closed, or a prefix such as `$http_`. */
const OPEN_VARIABLE = /\$(?:\{[\w\0]*|\w*_)?$/;
const LONGEST_NAME = 100;
const TAKES_A_REGEX_FIRST = /^(?:rewrite|(?:fastcgi|scgi|uwsgi)_split_path_info|gzip_disable)$/;

export const nginx: Format = {
  suggestedBy: /\/nginx[^/]*\.conf$/,
  fill,
  encode: needsTemplate("nginx's configuration"),
};

interface Place {
  /** Whether nginx looks for no variables in an argument that starts with this text. */
  readonly isPattern: (start: string) => boolean;
  readonly isMapKey: boolean;
  readonly isDirectiveName: boolean;
}

function fill(draft: Draft): void {
  for (const part of partsOf(draft.text)) {
    if (part.kind === "directive") fillDirective(draft, part.words, part.block);
    else if (part.kind === "comment") fillComment(draft, part.start, part.end, "#");
    else if (draft.hasHole(part.start, part.end)) fillLua(draft, part.start, part.end);
  }
}

function fillDirective(draft: Draft, words: readonly Word[], block: string): void {
  words.forEach((word, index) => {
    if (!draft.hasHole(word.start, word.end)) return;
    const place: Place = {
      isPattern: patternTest(draft.text, words, index, block),
      isMapKey: index === 0 && (block === "map" || block === "geo"),
      isDirectiveName: index === 0,
    };
    draft.rewrite(word.start, word.end, () => wordText(draft, word, place));
  });
}

function patternTest(text: string, words: readonly Word[], index: number, block: string): Place["isPattern"] {
  const name = textOfWord(text, words[0]);
  const isAlways =
    name === "location" ||
    (index === 0 && block === "map") ||
    (index === 1 && TAKES_A_REGEX_FIRST.test(name)) ||
    (name === "if" && /^!?~\*?$/.test(textOfWord(text, words[index - 1])));
  const mayBe = index === 0 || /^(?:server_name|valid_referers|proxy_redirect|proxy_cookie_\w+)$/.test(name);
  return (start) => isAlways || (mayBe && start.startsWith("~"));
}

function wordText(draft: Draft, word: Word, place: Place): string {
  const { start, end, quote } = word;
  const items = end - start === 1 ? itemsAt(draft, start) : undefined;
  if (items !== undefined) return items.map((item) => argumentOf(item, place)).join(" ");

  const template = withVariablesClosed(draft.text.slice(start + quote.length, end - quote.length));
  const plain = draft.joined(start, end, undefined, template);
  checkKey(plain, place);
  const check = textOnly(draft, (value, hole) => {
    if (isEscaped(draft.text, hole)) throw afterBackslash();
    const variable = OPEN_VARIABLE.exec(draft.text.slice(Math.max(start, hole - LONGEST_NAME), hole))?.[0];
    if (variable !== undefined) return partOfVariable(variable, value);
    return withoutVariables(value, place.isPattern(plain));
  });
  const inside = (mark: string, shape: string): string => {
    const escapeText: Escape = (value, hole) => escaped(check(value, hole), mark);
    return shortEnough(mark + draft.joined(start, end, escapeText, shape) + mark);
  };
  if (quote) return inside(quote, template);

  const hasSyntax = draft.holesIn(start, end).some((hole) => NEEDS_QUOTES.test(draft.textAt(hole)));
  if (!hasSyntax && !STARTS_WITH_SYNTAX.test(plain)) return inside("", template);
  if (place.isDirectiveName && !place.isMapKey && standsAlone(draft.text, word)) {
    throw unsafePlace("this tag stands where nginx expects the name of a directive", "for whole lines, write {{{…}}}");
  }
  return inside(
    '"',
    template.replace(/\\.|"/gs, (match) => (match === '"' ? '\\"' : match)),
  );
}

function standsAlone(text: string, { end }: Word): boolean {
  return end === text.length || matchEnd(REST_IS_BLANK, text, end) > end;
}

function argumentOf(text: string, place: Place): string {
  checkKey(withoutVariables(text, place.isPattern(text)), place);
  const quote = NEEDS_QUOTES.test(text) || STARTS_WITH_SYNTAX.test(text) ? '"' : "";
  return shortEnough(quote + escaped(text, quote) + quote);
}

/** nginx keeps a backslash that starts no escape, so a regex such as `\.php` can stay as it is. */
function escaped(text: string, quote: string): string {
  return text.replace(/\\(?=["'\\trn\t\r\n]|$)|["'\t\r\n]/g, (char) =>
    char === "\\" || char === quote ? `\\${char}` : (ESCAPES[char] ?? char),
  );
}

/** Without braces, a value would lengthen the name of the variable before it. */
function withVariablesClosed(template: string): string {
  return template.replace(/\$([a-zA-Z_]\w*)(?=\0)/g, (_, name: string) => `\${${name}}`);
}

/** Only in braces is it clear that the author means the variable of that name. */
function partOfVariable(variable: string, text: string): string {
  if (variable.startsWith("${") && /^\w+$/.test(text)) return text;
  throw unsafePlace(
    "the $ before this tag would make the value a part of a variable's name",
    "for the variable of that name, write {{{…}}}",
  );
}

function withoutVariables(text: string, isPattern: boolean): string {
  if (!(isPattern ? /\$[\w{]/ : /\$/).test(text)) return text;
  throw unsafePlace(
    "nginx takes a $ for the start of a variable, and has no way to escape it",
    "if the value is meant to hold a variable, write {{{…}}}",
    'for a dollar sign, declare geo $dollar { default "$"; } and write ${dollar} in the template',
  );
}

function checkKey(key: string, { isMapKey }: Place): void {
  if (!isMapKey || (key !== "default" && key !== "include" && !key.startsWith("\\"))) return;
  throw unsafePlace(
    `in this block nginx does not take ${userText(JSON.stringify(key))} for a key as it is`,
    "if that is what you mean, write {{{…}}}",
  );
}

function shortEnough(word: string): string {
  if (Buffer.byteLength(word) <= LONGEST_WORD) return word;
  throw unsafePlace("nginx cannot read an argument of 4 KiB", "put this value in a file of its own");
}
