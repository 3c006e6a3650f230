// The re-… functions.
import { Regex, type Value } from "../../edn/values.js";
import { deferred } from "../data/lazy-seq.js";
import { Cons, EMPTY_LIST, type Seq } from "../data/seq.js";
import { isMatcher, matcherOf, programOf } from "../regex/engine.js";
import type { Matcher } from "../regex/matcher.js";
import { type Family, optional } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import { asPattern, asString } from "./arguments.js";

export function matcherFor(regex: Value, text: Value): Matcher {
  return matcherOf(asPattern(regex), asString(text));
}

function asMatcher(value: Value): Matcher {
  if (!isMatcher(value)) throw wrongType(value, "a regex matcher");
  return value;
}

/** Throws if `pattern` is no regex. */
export function regexOf(pattern: string): Regex {
  programOf(pattern);
  return new Regex(pattern);
}

function remainingMatches(matcher: Matcher): Seq | null {
  if (!matcher.find()) return null;
  const rest = deferred(() => remainingMatches(matcher) ?? EMPTY_LIST);
  return new Cons(matcher.groups(), rest);
}

export const PATTERNS: Family = {
  "re-pattern": (pattern) => (pattern instanceof Regex ? pattern : regexOf(asString(pattern))),
  "re-matcher": matcherFor,
  "re-groups": (matcher) => asMatcher(matcher).groups(),
  "re-find": optional(1, (first, text?: Value) => {
    const matcher = text === undefined ? asMatcher(first) : matcherFor(first, text);
    return matcher.find() ? matcher.groups() : null;
  }),
  "re-matches": (regex, text) => {
    const matcher = matcherFor(regex, text);
    return matcher.matches() ? matcher.groups() : null;
  },
  "re-seq": (regex, text) => remainingMatches(matcherFor(regex, text)),
};
