// java.util.regex
import { Regex, type Value } from "../../edn/values.js";
import { toInt } from "../numbers/casts.js";
import { isMatcher, replaceMatches } from "../regex/engine.js";
import type { Matcher } from "../regex/matcher.js";
import { constant, optional } from "../runtime/builtin.js";
import type { JavaClass } from "../runtime/java-class.js";
import { asString } from "../text/arguments.js";
import { checkRange, quoteReplacement, replaceText } from "../text/operations.js";
import { matcherFor, regexOf } from "../text/patterns.js";
import { instances, overloaded } from "./objects.js";
import { splitToArray } from "./string.js";

const ALL = Number.POSITIVE_INFINITY;
const LITERAL = 16;
const FLAGS: readonly (readonly [name: string, bit: number, letter: string])[] = [
  ["UNIX_LINES", 1, "d"],
  ["CASE_INSENSITIVE", 2, "i"],
  ["COMMENTS", 4, "x"],
  ["MULTILINE", 8, "m"],
  ["LITERAL", LITERAL, ""],
  ["DOTALL", 32, "s"],
  ["UNICODE_CASE", 64, "u"],
  ["UNICODE_CHARACTER_CLASS", 256, "U"],
];

function quote(text: string): string {
  return `\\Q${replaceText(text, "\\E", "\\E\\\\E\\Q", ALL)}\\E`;
}

/** A regex is only its text, so flags become part of that. */
function compile(pattern: Value, given?: Value): Regex {
  const flags = toInt(given ?? 0n);
  const letters = FLAGS.map(([, bit, letter]) => (flags & bit ? letter : "")).join("");
  const body = flags & LITERAL ? quote(asString(pattern)) : asString(pattern);
  return regexOf(letters === "" ? body : `(?${letters})${body}`);
}

function ofGroup(read: (matcher: Matcher, group: number | string) => Value) {
  return overloaded(1, (matcher: Matcher, group?: Value) =>
    read(matcher, typeof group === "string" ? group : toInt(group ?? 0n)),
  );
}

function replacing(most: number) {
  return (matcher: Matcher, replacement: Value) => {
    matcher.restartAt(0);
    return replaceMatches(matcher, asString(replacement), most);
  };
}

function find(matcher: Matcher, from?: Value): boolean {
  if (from !== undefined) {
    checkRange(toInt(from), matcher.text.length, matcher.text.length);
    matcher.restartAt(toInt(from));
  }
  return matcher.find();
}

export function patternClasses(): readonly JavaClass[] {
  return [
    {
      name: "java.util.regex.Pattern",
      statics: {
        ...Object.fromEntries(FLAGS.map(([name, bit]) => [name, constant(BigInt(bit))])),
        compile: optional(1, compile),
        quote: (text) => quote(asString(text)),
        matches: (pattern, text) => matcherFor(compile(pattern), text).matches(),
      },
      ...instances((value) => value instanceof Regex, {
        pattern: (regex) => regex.pattern,
        matcher: matcherFor,
        split: overloaded(2, (regex: Regex, text, limit?: Value) => splitToArray(regex.pattern, asString(text), limit)),
      }),
    },
    {
      name: "java.util.regex.Matcher",
      statics: { quoteReplacement: (text) => quoteReplacement(asString(text)) },
      ...instances((value) => isMatcher(value), {
        find: overloaded(1, find),
        matches: (matcher) => matcher.matches(),
        lookingAt: (matcher) => matcher.lookingAt(),
        group: ofGroup((matcher, group) => matcher.group(group)),
        start: ofGroup((matcher, group) => BigInt(matcher.start(group))),
        end: ofGroup((matcher, group) => BigInt(matcher.end(group))),
        groupCount: (matcher) => BigInt(matcher.groupCount),
        replaceAll: replacing(ALL),
        replaceFirst: replacing(1),
        reset: (matcher) => {
          matcher.restartAt(0);
          return matcher;
        },
      }),
    },
  ];
}
