// A slip in a map can turn a secret into a key, and keys are shown. These are the signs of such a slip.
import type { ArrayMap } from "../edn/collections.js";
import { Collection, Keyword, Sym, type Value } from "../edn/values.js";
import { keyName } from "./path.js";

/** What is known of the map that an entry stands in. */
export interface Surroundings {
  /** Whether all of its values are secrets. */
  readonly isSecret: boolean;
  /** Whether a key of that name holds a secret there, in any layer. */
  namesSecret(name: string): boolean;
}

/** `password:hunter2` or `password=hunter2`, where a space or a colon was needed. */
const KEY_AND_VALUE = /^([^:='\s]+)[:='\s](.+)$/s;
/** The last line of Base64 reads as `NAME=` or `NAME==`. */
const BASE64_LINE = /^(?=.*[a-z])(?=.*[A-Z\d])[A-Za-z\d+/]+$/;

/** The part of the key at `position` that may be a secret, if any is. */
export function misreadPart(map: ArrayMap, position: number, around: Surroundings): string | undefined {
  const key = map.keyList[position] ?? null;
  const name = key instanceof Sym ? key.fullName : keyName(key);
  if (!(key instanceof Keyword)) return isShifted(map, position, around) ? name : undefined;

  const value = map.valueList[position] ?? null;
  const span = map.childSpan(position * 2);
  if (span === undefined || value instanceof Collection) return undefined;
  const { text } = span.source;
  const after = text.slice(span.end, span.end + 20).trimStart();
  const isAlone = span.source.kind === "data" && /^[,}]/.test(after);
  if (/["']/.test(text.charAt(span.start)) && !isAlone) return undefined;

  const [, first, rest] = KEY_AND_VALUE.exec(name) ?? [];
  const isOneWord = !/\s/.test(name) || isAlone;
  if (first !== undefined && isOneWord) return around.isSecret || around.namesSecret(first) ? rest : undefined;
  // In YAML's braces, a comma ends a value that has no quotes.
  if (isAlone) return around.isSecret || followsSecret(map, position, around) ? name : undefined;
  const endsBase64 = after.startsWith("=") && (value === "" || value === "=") && BASE64_LINE.test(name);
  return around.isSecret && endsBase64 ? name : undefined;
}

/** A missing or a stray form makes keys of the values after it. */
function isShifted(map: ArrayMap, position: number, around: Surroundings): boolean {
  const key = map.keyList[position] ?? null;
  if (key instanceof Collection) return false;
  const before = map.valueList[position - 1];
  if (before instanceof Keyword && around.namesSecret(before.fullName)) return true;
  if (!around.isSecret) return followsSecret(map, position, around) && key instanceof Sym;
  const neighbours = [map.keyList[position - 1], before, map.valueList[position], map.keyList[position + 1]];
  return key instanceof Sym || neighbours.some(isKeyword) || isKeyword(map.keyList[0]);
}

function followsSecret(map: ArrayMap, position: number, around: Surroundings): boolean {
  const previous = map.keyList[position - 1];
  return previous !== undefined && around.namesSecret(keyName(previous));
}

function isKeyword(form: Value | undefined): boolean {
  return form instanceof Keyword;
}
