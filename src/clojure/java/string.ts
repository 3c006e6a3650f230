// java.lang.String
import { charge } from "../../diagnostics/budget.js";
import { ArrayVector } from "../../edn/collections.js";
import { Char, type Value } from "../../edn/values.js";
import { CollectionHolder, itemAt, TextHolder } from "../data/access.js";
import { compare } from "../data/compare.js";
import { itemsOf } from "../data/sequence.js";
import { toInt } from "../numbers/casts.js";
import { matcherOf, replaceMatches, split } from "../regex/engine.js";
import { constant, type Family, NativeFn, optional, variadic } from "../runtime/builtin.js";
import { illegalArgument, wrongType } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";
import { asChar, asString, notText, textOf } from "../text/arguments.js";
import { format } from "../text/format.js";
import { concatenate, join } from "../text/joining.js";
import {
  checkRange,
  endsWith,
  indexOf,
  lastIndexOf,
  lowerCase,
  mapChars,
  replaceText,
  startsWith,
  substring,
  upperCase,
} from "../text/operations.js";
import { readText, reserveText } from "../text/text-budget.js";
import { javaTrim, trim, trimEnd, trimStart } from "../text/white-space.js";
import { arrayItems, asBytes, ByteArray, ReadOnlyArray } from "./arrays.js";
import { charOf, recased } from "./character.js";
import { charsetOf, decode, encode } from "./charsets.js";
import { boxedHashCode } from "./hash-code.js";
import { constantsOf, instances, isConstantOf, overloaded } from "./objects.js";

const ALL = Number.POSITIVE_INFINITY;

/** Java's `String.valueOf`. */
export function javaText(value: Value): string {
  if (value === null) return "null";
  if (value instanceof TextHolder) return asString(value);
  const isCharArray = value instanceof CollectionHolder && itemAt(value, 0) instanceof Char;
  return isCharArray ? join("", arrayItems(value), asChar) : textOf(value);
}

export function indexIn(text: string, position: Value): number {
  const index = toInt(position);
  checkRange(index, index + 1, readText(text).length);
  return index;
}

/** All the locales that there are here write numbers and change case alike. */
function checkLocale(locale: Value | undefined): void {
  if (locale !== undefined && !isConstantOf(locale, "Locale")) throw wrongType(locale, "a Locale");
}

function inLocale(change: (text: string) => string) {
  return overloaded(1, (text: string, locale?: Value) => {
    checkLocale(locale);
    return change(text);
  });
}

function searching(search: (text: string, wanted: string, from?: number) => number) {
  return overloaded(2, (text: string, wanted, from?: Value) => {
    const part = typeof wanted === "bigint" || wanted instanceof Char ? charOf(wanted) : asString(wanted);
    return BigInt(search(readText(text), part, from === undefined ? undefined : toInt(from)));
  });
}

function replacing(most: number) {
  return (text: string, pattern: Value, replacement: Value) => {
    return replaceMatches(matcherOf(asString(pattern), readText(text)), asString(replacement), most);
  };
}

export function splitToArray(pattern: string, text: string, limit: Value | undefined): Value {
  return new ReadOnlyArray(new ArrayVector(split(pattern, text, toInt(limit ?? 0n))));
}

function withoutCase(text: string): string {
  charge(text.length / 2);
  return mapChars(text, (char) => recased(recased(char, upperCase), lowerCase));
}

function compareWithoutCase(left: Value, right: Value): bigint {
  return BigInt(compare(withoutCase(asString(left)), withoutCase(asString(right))));
}

/** Moves each line by `count` spaces, and ends each with a line feed. */
function indent(text: string, count: Value): string {
  const width = toInt(count);
  const lines = split("\\r\\n|[\\r\\n]", readText(text), -1);
  const moved = (line: string): string =>
    width >= 0
      ? concatenate([repeat(" ", count), line])
      : line.slice(Math.min(-width, line.length - trimStart(line).length));
  return join("", lines.at(-1) === "" ? lines.slice(0, -1) : lines, (line) => `${moved(asString(line))}\n`);
}

function repeat(text: string, times: Value): string {
  const count = toInt(times);
  if (count < 0) throw illegalArgument("the count to repeat text by is negative");
  reserveText(text.length * count);
  return text.repeat(count);
}

function construct(source?: Value, charset?: Value): string {
  if (source === undefined || typeof source === "string") return source ?? "";
  if (!(source instanceof CollectionHolder)) throw notText(source, "a string, or an array of bytes or characters");
  return itemAt(source, 0) instanceof Char ? javaText(source) : decode(asBytes(source), charsetOf(charset));
}

function stringStatics(): Family {
  return {
    CASE_INSENSITIVE_ORDER: constant(
      new NativeFn("String/CASE_INSENSITIVE_ORDER", 2, 2, ([left = null, right = null]) =>
        compareWithoutCase(left, right),
      ),
    ),
    valueOf: javaText,
    join: (separator, items) => {
      if (typeof items === "string" || items === null) throw wrongType(items, "a collection of strings");
      return join(asString(separator), itemsOf(items), (item) => (item === null ? "null" : asString(item)));
    },
    format: variadic(2, (args) => {
      const [template = null, array = null] = args.slice(-2);
      checkLocale(args.at(-3));
      return format([template, ...arrayItems(array)]);
    }),
  };
}

function stringMethods(): Pick<JavaClass, "isInstance" | "methods"> {
  return instances((value) => typeof value === "string", {
    length: (text) => BigInt(text.length),
    isEmpty: (text) => text === "",
    isBlank: (text) => trimStart(readText(text)) === "",
    charAt: (text, index) => Char.of(text.charAt(indexIn(text, index))),
    codePointAt: (text, index) => BigInt(text.codePointAt(indexIn(text, index)) ?? 0),
    codePointCount: (text, start, end) => BigInt(mapChars(substring(readText(text), start, end), () => ".").length),
    substring: overloaded(2, (text: string, start, end?: Value) => substring(readText(text), start, end)),
    subSequence: (text, start, end) => substring(readText(text), start, end),
    concat: (text, more) => concatenate([text, asString(more)]),
    repeat,
    indent,
    intern: (text) => text,
    toUpperCase: inLocale(upperCase),
    toLowerCase: inLocale(lowerCase),
    trim: (text) => javaTrim(readText(text)),
    strip: (text) => trim(readText(text)),
    stripLeading: (text) => trimStart(readText(text)),
    stripTrailing: (text) => trimEnd(readText(text)),
    contains: (text, part) => indexOf(readText(text), asString(part)) >= 0,
    startsWith: overloaded(2, (text: string, prefix, at?: Value) =>
      startsWith(readText(text), asString(prefix), toInt(at ?? 0n)),
    ),
    endsWith: (text, suffix) => endsWith(readText(text), asString(suffix)),
    indexOf: searching(indexOf),
    lastIndexOf: searching(lastIndexOf),
    contentEquals: (text, other) => compare(text, javaText(other)) === 0,
    equalsIgnoreCase: (text, other) => other !== null && withoutCase(text) === withoutCase(asString(other)),
    compareTo: (text, other) => BigInt(compare(text, asString(other))),
    compareToIgnoreCase: compareWithoutCase,
    hashCode: boxedHashCode,
    replace: (text, wanted, replacement) => {
      const read = wanted instanceof Char ? asChar : asString;
      return replaceText(readText(text), read(wanted), read(replacement), ALL);
    },
    replaceAll: replacing(ALL),
    replaceFirst: replacing(1),
    matches: (text, pattern) => matcherOf(asString(pattern), readText(text)).matches(),
    split: overloaded(2, (text: string, pattern, limit?: Value) =>
      splitToArray(asString(pattern), readText(text), limit),
    ),
    formatted: (text, array) => format([text, ...arrayItems(array)]),
    getBytes: overloaded(1, (text: string, charset?: Value) => new ByteArray(encode(text, charsetOf(charset)))),
    toCharArray: (text) => new ReadOnlyArray(readText(text)),
  });
}

export function stringClasses(): readonly JavaClass[] {
  return [
    { name: "java.lang.String", statics: stringStatics(), construct: optional(0, construct), ...stringMethods() },
    {
      name: "java.util.Locale",
      statics: constantsOf("Locale", [
        ["ROOT", ""],
        ["ENGLISH", "en"],
        ["US", "en_US"],
        ["UK", "en_GB"],
      ]),
    },
  ];
}
