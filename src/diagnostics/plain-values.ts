// The values of porter.edn that can be shown although the file speaks of secrets. Its text may be broken.
import { nearest } from "./suggest.js";

/** Its first word is a program. Any other may be a token. */
const COMMAND = ":command";

interface OpenCollection {
  readonly opener: string;
  /** Whether a value of a plain key led to it. */
  readonly isPlain: boolean;
  /** The key that it is under, or for a map, the key that was read last. */
  key: string;
  count: number;
}

/** Those of the EDN `tokens` that are values of `keys`, or items of such values. */
export function plainValues(tokens: Iterable<RegExpExecArray>, keys: readonly string[]): RegExpExecArray[] {
  const plain: RegExpExecArray[] = [];
  const open: OpenCollection[] = [];
  for (const match of tokens) {
    const [token] = match;
    if (losesTrack(token)) break;
    if (token.startsWith(";")) continue;
    if (/^[\])}]$/.test(token)) {
      open.pop();
      continue;
    }
    const inside = open.at(-1);
    const isPlain = inside === undefined ? token === "{" : takeNext(inside, token, keys);
    if (/^#?[[{(]$/.test(token)) open.push({ opener: token, isPlain, key: inside?.key ?? "", count: 0 });
    else if (isPlain) plain.push(match);
  }
  return plain;
}

/** After a lost quote, strings are inside out. After a mark, a tag or `#_`, keys cannot be told from values. */
function losesTrack(token: string): boolean {
  return token.startsWith('"') ? /[\r\n]|[\s{]:/.test(token.replace(/\{\{.*?\}\}/g, "")) : /^(?:\^|#[^{(])/.test(token);
}

/** Counts `token` as the next form of `inside`, and tells whether it is plain. */
function takeNext(inside: OpenCollection, token: string, keys: readonly string[]): boolean {
  const position = inside.count++;
  if (inside.opener !== "{") {
    // A vector in a vector may be a command that lacks its key.
    const isWords = inside.opener === "[" && token === "[";
    return inside.isPlain && !isWords && (inside.key !== COMMAND || position === 0);
  }
  if (position % 2 === 0) {
    inside.key = keyMeantBy(token, keys);
    return false;
  }
  return inside.isPlain && inside.key !== "" && (inside.key !== COMMAND || token === "[");
}

/** Empty for any other key, which may be that of a secret in the wrong file. */
function keyMeantBy(token: string, keys: readonly string[]): string {
  if (!token.startsWith(":")) return "";
  const name = token.slice(1);
  const meant = keys.includes(name) ? name : name.includes("secret") ? undefined : nearest(name, keys);
  return meant === undefined ? "" : `:${meant}`;
}
