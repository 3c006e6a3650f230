// Hides the values of a source that may hold secrets. The text keeps its length, so offsets still hold.
// The source may be broken, so whatever is not surely a key or a name is hidden.
import { plainValues } from "./plain-values.js";
import type { Source, Span } from "./source.js";

const EDN_ESCAPE = /\\[^\r\n]?/g;
const EDN_TOKEN = /"[^"]*"?|;[^\r\n]*|#?[{(]|[[\])}]|\^|[^\s,"[\](){};^]+/g;
const TAG = /\{\{[^{}"'\r\n]*\}\}/g;
const LEADING_KEY = /^[ \t]*(?:- +|export +)?(["']?)[\w.-]+\1[ \t]*(?::(?=\s)|=(?=[^=\r\n]))[ \t]*/gm;

const blankedTexts = new WeakMap<Source, string>();

export function blankedText(source: Source): string {
  let text = blankedTexts.get(source);
  if (text === undefined) {
    text = source.kind === "edn" ? withPlainValues(source, blankEdn(source)) : blankLines(source);
    blankedTexts.set(source, text);
  }
  return text;
}

/** Whether it stands in a secrets file, and is not surely a key or a name there. */
export function isBlanked(span: Span | undefined): boolean {
  if (span === undefined || !span.source.secret) return false;
  const { source, start, end } = span;
  return blankedText(source).slice(start, end) !== source.text.slice(start, end);
}

export function stars(text: string): string {
  return text.replace(/[^\r\n]+/g, (line) => "*".repeat(line.length));
}

interface OpenCollection {
  readonly opener: string;
  readonly isData: boolean;
  count: number;
}

function blankEdn({ text, secret }: Source): string {
  const open: OpenCollection[] = [];
  let afterCaret = false;
  let skipMarked = false;
  // With escapes and characters out of the way, a string runs from one quote to the next.
  return text.replace(EDN_ESCAPE, stars).replace(EDN_TOKEN, (token) => {
    const inside = open.at(-1);
    const isMark = afterCaret;
    afterCaret = token === "^";
    if (afterCaret) return token;
    if (token.startsWith(";")) return `;${stars(token.slice(1))}`;
    if (/^[\])}]$/.test(token)) {
      open.pop();
      return token;
    }
    if (isMark && /^:(?:skip|secret|replace|append|prepend)$/.test(token)) {
      skipMarked ||= token === ":skip" || token === ":secret";
      return token;
    }
    // A tag shares its position with the form after it. After #_, positions cannot be told apart.
    if (token.startsWith("#_") && inside) inside.count = Number.NaN;
    const isTag = /^#[^{(]/.test(token);
    const position = inside && !isTag && !isMark ? inside.count++ : Number.NaN;
    const isData = secret || skipMarked || inside?.isData === true;
    skipMarked = false;
    if (/^#?[[{(]$/.test(token)) {
      open.push({ opener: token, isData, count: 0 });
      return token;
    }
    if (inside && isName(token, inside, position)) return withoutJoinedValue(token);
    return /^"[\s\S]*"$/.test(token) ? `"${stars(token.slice(1, -1))}"` : stars(token);
  });
}

function withPlainValues({ text, plainKeys }: Source, blanked: string): string {
  if (plainKeys === undefined) return blanked;
  let shown = "";
  for (const { 0: token, index } of plainValues(text.replace(EDN_ESCAPE, stars).matchAll(EDN_TOKEN), plainKeys)) {
    shown += blanked.slice(shown.length, index) + text.slice(index, index + token.length);
  }
  return shown + blanked.slice(shown.length);
}

/** In `:password:hunter2` or `:password=hunter2`, a space is missing. */
function withoutJoinedValue(name: string): string {
  return name.replace(/(?<=^:[^:=']+[:=']).+/, stars);
}

/** A map's key, a keyword of a lookup, or the function of a call. */
function isName(token: string, inside: OpenCollection, position: number): boolean {
  const isKeyword = token.startsWith(":");
  if (inside.opener === "{") return isKeyword && position % 2 === 0;
  if (inside.isData) return false;
  if (inside.opener === "[") return isKeyword;
  return inside.opener.endsWith("(") && position === 0 && /^[^"\d]/.test(token);
}

function blankLines({ name, text, kind, secret }: Source): string {
  // What a lambda made from a secret may be the secret through and through.
  if (kind === "template" && secret) return stars(text);
  // In YAML and JSON, a line with = is the inside of a text.
  const hasOnlyColons = kind === "data" && /\.(?:ya?ml|jsonc?)$/i.test(name);
  const keys = [...text.matchAll(LEADING_KEY)].filter(([key]) => !(hasOnlyColons && key.includes("=")));
  const kept = [...keys, ...(kind === "template" ? text.matchAll(TAG) : [])];
  let blanked = "";
  for (const match of kept.sort((a, b) => a.index - b.index)) {
    if (match.index >= blanked.length) blanked += stars(text.slice(blanked.length, match.index)) + match[0];
  }
  return blanked + stars(text.slice(blanked.length));
}
