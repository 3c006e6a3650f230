// clojure.string
import { ArrayVector } from "../../edn/collections.js";
import { Char, isNil, isTruthy, Missing, Regex, type Value } from "../../edn/values.js";
import { itemsOf } from "../data/sequence.js";
import { toInt, uncheckedCast } from "../numbers/casts.js";
import { matcherOf, replaceMatches, split as splitAtMatches } from "../regex/engine.js";
import { type Builtin, type Family, optional } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";
import { asChar, asPattern, asString, notText, stringified, textOf } from "./arguments.js";
import { join } from "./joining.js";
import {
  endsWith,
  indexOf,
  lastIndexOf,
  lowerCase,
  quoteReplacement,
  replaceText,
  reverse,
  startsWith,
  upperCase,
} from "./operations.js";
import { ChargedBuilder } from "./text-budget.js";
import { trim, trimEnd, trimStart } from "./white-space.js";

function replacing(most: number): Builtin {
  return (target, match, replacement) => {
    const text = stringified(target);
    if (typeof match === "string") return replaceText(text, match, asString(replacement), most);
    if (match instanceof Char) return replaceText(text, match.char, asChar(replacement), most);
    if (match instanceof Missing) throw notText(match, "a string");
    if (!(match instanceof Regex))
      throw wrongType(match, "a string, a character or a regex", "IllegalArgumentException");
    if (replacement instanceof Missing) throw notText(replacement, "a string");
    const matcher = matcherOf(match.pattern, text);
    const computed = () => asString(invoke(replacement, [matcher.groups()]));
    return replaceMatches(matcher, typeof replacement === "string" ? replacement : computed, most);
  };
}

function searching(search: (text: string, wanted: string, from?: number) => number): Builtin {
  return optional(2, (text, wanted, from?: Value) => {
    const start = from === undefined ? undefined : Number(uncheckedCast(from, 32));
    const found = search(stringified(text), wanted instanceof Char ? wanted.char : asString(wanted), start);
    return found < 0 ? null : BigInt(found);
  });
}

/** A missing collection would join to the empty text, and so hide that it is missing. */
function joinItems(separator: Value, items: Value): string {
  if (items instanceof Missing) throw notText(items, "a collection");
  return join(textOf(separator), itemsOf(items));
}

function escapeChars(target: Value, replacements: Value): string {
  const out = new ChargedBuilder();
  const text = asString(target);
  for (let index = 0; index < text.length; index++) {
    const char = text.charAt(index);
    const replacement = invoke(replacements, [Char.of(char)]);
    out.add(isTruthy(replacement) || replacement instanceof Missing ? textOf(replacement) : char);
  }
  return out.toString();
}

function capitalize(target: Value): string {
  const text = stringified(target);
  return upperCase(text.slice(0, 1)) + lowerCase(text.slice(1));
}

function split(text: Value, pattern: string, limit: number): Value {
  return new ArrayVector(splitAtMatches(pattern, asString(text), limit));
}

export const STRINGS: Family = {
  join: optional(1, (first, items?: Value) => (items === undefined ? joinItems("", first) : joinItems(first, items))),
  split: optional(2, (text, regex, limit?: Value) =>
    split(text, asPattern(regex), limit === undefined ? 0 : toInt(limit)),
  ),
  "split-lines": (text) => split(text, String.raw`\r?\n`, 0),
  replace: replacing(Number.POSITIVE_INFINITY),
  "replace-first": replacing(1),
  "re-quote-replacement": (text) => quoteReplacement(stringified(text)),
  escape: escapeChars,
  reverse: (text) => reverse(asString(text)),
  "upper-case": (text) => upperCase(stringified(text)),
  "lower-case": (text) => lowerCase(stringified(text)),
  capitalize,
  trim: (text) => trim(asString(text)),
  triml: (text) => trimStart(asString(text)),
  trimr: (text) => trimEnd(asString(text)),
  "trim-newline": (text) => trimEnd(asString(text), (code) => code === 0x0a || code === 0x0d),
  // A test for nil, so a missing value passes.
  "blank?": (text) => isNil(text) || text === false || trimStart(asString(text)) === "",
  "starts-with?": (text, prefix) => startsWith(stringified(text), asString(prefix)),
  "ends-with?": (text, suffix) => endsWith(stringified(text), asString(suffix)),
  "includes?": (text, part) => indexOf(stringified(text), asString(part)) >= 0,
  "index-of": searching(indexOf),
  "last-index-of": searching(lastIndexOf),
};
