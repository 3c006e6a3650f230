// java.lang.Character, whose methods take a character or a code point.

import { describeValue } from "../../edn/describe.js";
import { Char, type Value } from "../../edn/values.js";
import { compare } from "../data/compare.js";
import { toInt } from "../numbers/casts.js";
import { testOf } from "../regex/properties.js";
import { type Builtin, constant } from "../runtime/builtin.js";
import { illegalArgument } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";
import { asChar } from "../text/arguments.js";
import { lowerCase, upperCase } from "../text/operations.js";
import { isWhitespace } from "../text/white-space.js";
import { ReadOnlyArray } from "./arrays.js";
import { boxedHashCode } from "./hash-code.js";
import { instances } from "./objects.js";

export function charOf(value: Value): string {
  if (value instanceof Char) return value.char;
  const code = toInt(value);
  if (code < 0 || code > 0x10ffff) throw illegalArgument(`${describeValue(value)} is no code point`);
  return String.fromCodePoint(code);
}

/** A character stays as it is if its other case takes several, as that of ß does. */
export function recased(char: string, change: (text: string) => string): string {
  const changed = change(char);
  return changed.length === char.length ? changed : char;
}

function recasing(change: (text: string) => string): Builtin {
  return (value) => {
    const changed = recased(charOf(value), change);
    return value instanceof Char ? Char.of(changed) : BigInt(changed.codePointAt(0) ?? 0);
  };
}

/** `source` is the text of a regex: a literal with a Unicode class would be built as this module loads, which is slow. */
function testing(source: string): Builtin {
  return (value) => testOf(source)(charOf(value).codePointAt(0) ?? 0);
}

const isRadix = (radix: number) => radix >= 2 && radix <= 36;

function digit(value: Value, radix: number): bigint {
  const found = isRadix(radix) ? Number.parseInt(charOf(value), radix) : Number.NaN;
  return Number.isNaN(found) ? -1n : BigInt(found);
}

function forDigit(value: number, radix: number): Char {
  return Char.of(isRadix(radix) && value >= 0 && value < radix ? value.toString(radix) : "\0");
}

export function characterClass(): JavaClass {
  return {
    name: "java.lang.Character",
    construct: (char) => Char.of(asChar(char)),
    statics: {
      MIN_VALUE: constant(Char.of("\0")),
      MAX_VALUE: constant(Char.of("\uffff")),
      MIN_RADIX: constant(2n),
      MAX_RADIX: constant(36n),
      isDigit: testing(String.raw`\p{Nd}`),
      isLetter: testing(String.raw`\p{L}`),
      isLetterOrDigit: testing(String.raw`[\p{L}\p{Nd}]`),
      isAlphabetic: testing(String.raw`\p{Alpha}`),
      isUpperCase: testing(String.raw`\p{Uppercase}`),
      isLowerCase: testing(String.raw`\p{Lowercase}`),
      isSpaceChar: testing(String.raw`\p{Z}`),
      isISOControl: testing(String.raw`\p{Cc}`),
      isSurrogate: testing(String.raw`\p{Cs}`),
      isHighSurrogate: testing(String.raw`[\ud800-\udbff]`),
      isLowSurrogate: testing(String.raw`[\udc00-\udfff]`),
      isJavaIdentifierStart: testing(String.raw`[\p{L}\p{Nl}\p{Sc}\p{Pc}]`),
      isJavaIdentifierPart: testing(String.raw`[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}]`),
      isWhitespace: (value) => isWhitespace(charOf(value).charCodeAt(0)),
      toUpperCase: recasing(upperCase),
      toLowerCase: recasing(lowerCase),
      digit: (value, radix) => digit(value, toInt(radix)),
      forDigit: (value, radix) => forDigit(toInt(value), toInt(radix)),
      getNumericValue: (value) => digit(value, 36),
      toString: charOf,
      toChars: (code) => new ReadOnlyArray(charOf(code)),
      valueOf: (char: Value) => Char.of(asChar(char)),
      compare: (left, right) => BigInt(compare(asChar(left), asChar(right))),
    },
    ...instances((value) => value instanceof Char, {
      charValue: (char) => char,
      hashCode: boxedHashCode,
    }),
  };
}
