// The body of a `…_by_lua_block`, which is Lua and follows none of nginx's rules.
import { afterBackslash, closingQuote, isEscaped, lineEnd } from "../characters.js";
import { fillComment } from "../comments.js";
import { Datum, type Entry } from "../datum.js";
import { type Draft, unsafePlace } from "../draft.js";
import { type NumberSyntax, numberLiteral } from "../numbers.js";
import { textOnly, withoutNul } from "../untyped.js";

interface Token {
  readonly kind: "string" | "long" | "comment" | "word" | "brace";
  readonly start: number;
  readonly end: number;
}

const NUMBERS: NumberSyntax = { name: "Lua", integer: /^-?(?:0|[1-9]\d*)$/, fraction: /^-?\d+\.\d+(?:[eE][-+]?\d+)?$/ };
const OPEN_ESCAPE = /\\(?:\d{1,2}|x[\da-fA-F]?|z\s*|u\{?[\da-fA-F]*)$/;

function* tokensOf(text: string, from: number): Generator<Token> {
  const opener = /(?:--)?\[(=*)\[|--|["'{}]|[\w.\0]+/g;
  opener.lastIndex = from;
  for (let match = opener.exec(text); match !== null; match = opener.exec(text)) {
    const token = tokenAt(text, match);
    yield token;
    opener.lastIndex = token.end;
  }
}

function tokenAt(text: string, { 0: opener, 1: level, index: start }: RegExpExecArray): Token {
  if (level !== undefined) {
    const closer = text.indexOf(`]${level}]`, start + opener.length);
    return { kind: "long", start, end: closer < 0 ? text.length : closer + level.length + 2 };
  }
  if (opener === "--") return { kind: "comment", start, end: lineEnd(text, start) };
  if (opener === '"' || opener === "'")
    return { kind: "string", start, end: closingQuote(text, start + 1, opener) + 1 };
  return { kind: opener === "{" || opener === "}" ? "brace" : "word", start, end: start + opener.length };
}

/** Where the brace stands that closes the block whose body starts at `from`. */
export function luaBlockEnd(text: string, from: number): number {
  let depth = 1;
  for (const { kind, start } of tokensOf(text, from)) {
    if (kind === "brace") depth += text[start] === "{" ? 1 : -1;
    if (depth === 0) return start;
  }
  return text.length;
}

export function fillLua(draft: Draft, from: number, to: number): void {
  for (const { kind, start, end } of tokensOf(draft.text, from)) {
    if (start >= to) return;
    if (!draft.hasHole(start, end)) continue;
    if (kind === "comment") fillLineComment(draft, start, end);
    else if (kind === "string") fillString(draft, start, end);
    else if (kind === "word" && end - start === 1) {
      draft.rewrite(start, end, () => luaLiteral(new Datum(draft.valueAt(start))));
    } else {
      const place = kind === "long" ? "in Lua's long brackets, which have no escapes" : "in a part of a Lua name";
      const help = "put the tag in double quotes, or alone where a value belongs; for code, write {{{…}}}";
      draft.refuse(start, end, unsafePlace(`this tag stands ${place}`, help));
    }
  }
}

function fillLineComment(draft: Draft, start: number, end: number): void {
  // Straight after the dashes, a value could open a long comment.
  if (/^--(?:\[=*)?\0/.test(draft.text.slice(start, end))) draft.replace(start, start + 2, "-- ");
  fillComment(draft, start, end, "--");
}

function fillString(draft: Draft, start: number, end: number): void {
  const { text } = draft;
  const escapeText = textOnly(draft, (value, hole) => {
    const open = OPEN_ESCAPE.exec(text.slice(Math.max(hole - 10, start), hole));
    if (isEscaped(text, hole) || (open && !isEscaped(text, hole - open[0].length))) throw afterBackslash();
    return inLuaString(value, text.charAt(start));
  });
  draft.fill(start, end, escapeText);
}

function inLuaString(text: string, quote: string): string {
  return text
    .replace(quote === '"' ? /["\\]/g : /['\\]/g, "\\$&")
    .replace(/[\0-\x1f\x7f]/g, (char) => (char === "\n" ? "\\n" : `\\${String(char.charCodeAt(0)).padStart(3, "0")}`));
}

function luaString(text: string): string {
  return `"${inLuaString(withoutNul(text), '"')}"`;
}

function luaLiteral(datum: Datum): string {
  const { shape } = datum;
  switch (shape.kind) {
    case "nil":
      return "nil";
    case "boolean":
      return shape.text;
    case "number": {
      const literal = numberLiteral(shape.number, NUMBERS, datum);
      // After the template's own minus, a second one would start a comment.
      return literal.startsWith("-") ? `(${literal})` : literal;
    }
    case "text":
      return luaString(shape.text);
    case "list":
      return `{${shape.items.map(luaLiteral).join(", ")}}`;
    case "map":
      return `{${shape.entries.map(luaField).join(", ")}}`;
  }
}

function luaField({ key, name, datum }: Entry): string {
  return `[${typeof key === "bigint" ? name : luaString(name)}] = ${luaLiteral(datum)}`;
}
