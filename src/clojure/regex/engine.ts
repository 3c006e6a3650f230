// What the rest of the interpreter does with a pattern.

import { charge, chargeText } from "../../diagnostics/budget.js";
import type { Value } from "../../edn/values.js";
import { runtime } from "../runtime/runtime.js";
import { ChargedBuilder } from "../text/text-budget.js";
import { compile } from "./compile.js";
import { Matcher } from "./matcher.js";
import type { Program } from "./program.js";
import { expand, parseReplacement } from "./replacement.js";

/** The cache is emptied when its patterns grow longer than this in all. */
const MOST_CACHED_LENGTH = 200_000;

/** Throws if `pattern` is no regex. */
export function programOf(pattern: string): Program {
  chargeText(pattern.length);
  const { memory } = runtime();
  const known = memory.regexes.get(pattern);
  if (known) return known;
  const program = compile(pattern);
  if (memory.regexesLength > MOST_CACHED_LENGTH) {
    memory.regexes.clear();
    memory.regexesLength = 0;
  }
  memory.regexes.set(pattern, program);
  memory.regexesLength += pattern.length;
  return program;
}

export function matcherOf(pattern: string, text: string): Matcher {
  return new Matcher(programOf(pattern), text);
}

export function isMatcher(value: Value): value is Matcher {
  return value instanceof Matcher;
}

/** Replaces the first `most` matches with a replacement string, or with what a function gives. */
export function replaceMatches(matcher: Matcher, replacement: string | (() => string), most: number): string {
  const { text } = matcher;
  if (!matcher.find()) return text;
  const parts = typeof replacement === "string" ? parseReplacement(replacement, matcher.groupCount) : [];
  const out = new ChargedBuilder();
  let copied = 0;
  let count = 0;
  do {
    out.add(text.slice(copied, matcher.start()));
    copied = matcher.end();
    if (typeof replacement === "string") expand(parts, matcher, out);
    else out.add(replacement());
  } while (++count < most && matcher.find());
  out.add(text.slice(copied));
  return out.toString();
}

/** Java's `split`: at most `limit` parts if that is above 0; with 0, no empty parts at the end. */
export function split(pattern: string, text: string, limit: number): string[] {
  const matcher = matcherOf(pattern, text);
  const parts: string[] = [];
  let partStart = 0;
  while ((limit <= 0 || parts.length < limit - 1) && matcher.find()) {
    if (matcher.end() === 0) continue;
    charge(1);
    parts.push(text.slice(partStart, matcher.start()));
    partStart = matcher.end();
  }
  if (parts.length === 0) return [text];
  parts.push(text.slice(partStart));
  while (limit === 0 && parts.at(-1) === "") parts.pop();
  return parts;
}
