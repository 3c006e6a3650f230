// The named classes: \d and its kin, and \p{…}. JavaScript's RegExp supplies the Unicode tables, one character at a time.

import { charge } from "../../diagnostics/budget.js";
import { runtime } from "../runtime/runtime.js";
import { not } from "./char-tests.js";
import { type CharTest, Flag } from "./syntax.js";

const CASED = String.raw`[\p{Lowercase}\p{Uppercase}\p{Lt}]`;
const HORIZONTAL_SPACE = String.raw`[\t\p{Zs}\u180e]`;
const VERTICAL_SPACE = String.raw`[\n-\r\x85\u2028\u2029]`;
const UNICODE_WORD = String.raw`[\p{Alpha}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]`;

/** Each class in ASCII, and under `(?U)`. */
const POSIX = new Map<string, readonly [ascii: string, unicode: string]>([
  ["Lower", ["[a-z]", String.raw`\p{Lowercase}`]],
  ["Upper", ["[A-Z]", String.raw`\p{Uppercase}`]],
  ["Alpha", ["[a-zA-Z]", String.raw`\p{Alpha}`]],
  ["Digit", ["[0-9]", String.raw`\p{Nd}`]],
  ["Alnum", ["[a-zA-Z0-9]", String.raw`[\p{Alpha}\p{Nd}]`]],
  ["Punct", ["[!-/:-@[-`{-~]", String.raw`\p{P}`]],
  ["Graph", ["[!-~]", String.raw`[^\p{Z}\p{Cc}\p{Cs}\p{Cn}]`]],
  ["Print", ["[ -~]", String.raw`[^\p{Zl}\p{Zp}\p{Cc}\p{Cs}\p{Cn}]`]],
  ["Blank", [String.raw`[ \t]`, String.raw`[\t\p{Zs}]`]],
  ["Cntrl", [String.raw`[\0-\x1f\x7f]`, String.raw`\p{Cc}`]],
  ["XDigit", ["[0-9a-fA-F]", String.raw`[\p{Nd}\p{Hex_Digit}]`]],
  ["Space", [String.raw`[ \t-\r]`, String.raw`\p{White_Space}`]],
]);

const JAVA_NAMES = new Map(
  Object.entries({
    ASCII: String.raw`[\0-\x7f]`,
    L1: String.raw`[\0-\xff]`,
    LD: String.raw`[\p{L}\p{Nd}]`,
    all: "[^]",
    javaLowerCase: String.raw`\p{Lowercase}`,
    javaUpperCase: String.raw`\p{Uppercase}`,
    javaTitleCase: String.raw`\p{Lt}`,
    javaAlphabetic: String.raw`\p{Alpha}`,
    javaIdeographic: String.raw`\p{Ideographic}`,
    javaDigit: String.raw`\p{Nd}`,
    javaDefined: String.raw`\p{Assigned}`,
    javaLetter: String.raw`\p{L}`,
    javaLetterOrDigit: String.raw`[\p{L}\p{Nd}]`,
    javaSpaceChar: String.raw`\p{Z}`,
    javaWhitespace: String.raw`(?![\xa0\u2007\u202f])[\t-\r\x1c-\x1f\p{Z}]`,
    javaISOControl: String.raw`\p{Cc}`,
    javaMirrored: String.raw`\p{Bidi_Mirrored}`,
    javaJavaIdentifierStart: String.raw`[\p{L}\p{Nl}\p{Sc}\p{Pc}]`,
    javaJavaIdentifierPart: String.raw`[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\0-\x08\x0e-\x1b\x7f-\x9f]`,
  }),
);

/** What may follow `Is`, in lower case and without underscores. */
const BINARY = new Map(
  Object.entries({
    alphabetic: String.raw`\p{Alpha}`,
    assigned: String.raw`\p{Assigned}`,
    control: String.raw`\p{Cc}`,
    emoji: String.raw`\p{Emoji}`,
    hexdigit: String.raw`[\p{Nd}\p{Hex_Digit}]`,
    ideographic: String.raw`\p{Ideographic}`,
    joincontrol: String.raw`\p{Join_Control}`,
    letter: String.raw`\p{L}`,
    lowercase: String.raw`\p{Lowercase}`,
    noncharactercodepoint: String.raw`\p{Noncharacter_Code_Point}`,
    punctuation: String.raw`\p{P}`,
    titlecase: String.raw`\p{Lt}`,
    uppercase: String.raw`\p{Uppercase}`,
    whitespace: String.raw`\p{White_Space}`,
    word: UNICODE_WORD,
  }),
);

/** JavaScript knows no blocks, so only the common ones are here. */
const BLOCKS = new Map(
  Object.entries({
    basiclatin: String.raw`[\0-\x7f]`,
    latin1supplement: String.raw`[\x80-\xff]`,
    latinextendeda: String.raw`[\u0100-\u017f]`,
    latinextendedb: String.raw`[\u0180-\u024f]`,
    combiningdiacriticalmarks: String.raw`[\u0300-\u036f]`,
    greek: String.raw`[\u0370-\u03ff]`,
    cyrillic: String.raw`[\u0400-\u04ff]`,
    hebrew: String.raw`[\u0590-\u05ff]`,
    arabic: String.raw`[\u0600-\u06ff]`,
    generalpunctuation: String.raw`[\u2000-\u206f]`,
    hiragana: String.raw`[\u3040-\u309f]`,
    katakana: String.raw`[\u30a0-\u30ff]`,
    cjkunifiedideographs: String.raw`[\u4e00-\u9fff]`,
    hangulsyllables: String.raw`[\uac00-\ud7af]`,
  }),
);

/** `source` is JavaScript's spelling of one character. */
export function testOf(source: string): CharTest {
  const tests = runtime().memory.charTests;
  const known = tests.get(source);
  if (known) return known;
  const expression = new RegExp(source, "u");
  const test: CharTest = (codePoint) => {
    charge(0.5);
    return expression.test(String.fromCodePoint(codePoint));
  };
  tests.set(source, test);
  return test;
}

function ifKnown(source: string): string | undefined {
  try {
    testOf(source);
    return source;
  } catch (caught) {
    if (caught instanceof SyntaxError) return undefined;
    throw caught;
  }
}

const loosely = (name: string) => name.toLowerCase().replace(/[ _-]/g, "");

function script(name: string): string | undefined {
  if (!/^\w{1,40}$/.test(name)) return undefined;
  return ifKnown(`\\p{Script=${name.toLowerCase().replace(/^.|_./g, (start) => start.toUpperCase())}}`);
}

function category(name: string): string | undefined {
  if (/^(?:[A-Z][a-z]?|LC)$/.test(name)) return ifKnown(`\\p{gc=${name}}`);
  return JAVA_NAMES.get(name) ?? POSIX.get(name)?.[0];
}

function unicodePosix(name: string): string | undefined {
  return [...POSIX].find(([known]) => known.toLowerCase() === name.toLowerCase())?.[1][1];
}

function sourceOf(name: string, flags: number): string | undefined {
  const [, key, value = ""] = /^(\w+)=(.*)$/s.exec(name) ?? [];
  if (key !== undefined) {
    if (/^(?:sc|script)$/i.test(key)) return script(value);
    if (/^(?:blk|block)$/i.test(key)) return BLOCKS.get(loosely(value));
    return /^(?:gc|general_category)$/i.test(key) ? category(value) : undefined;
  }
  const rest = name.slice(2);
  if (name.startsWith("In")) return BLOCKS.get(loosely(rest));
  if (name.startsWith("Is")) return BINARY.get(loosely(rest)) ?? unicodePosix(rest) ?? category(rest) ?? script(rest);
  return (flags & Flag.unicodeClasses ? unicodePosix(name) : undefined) ?? category(name);
}

function ignoringCase(source: string): string {
  if (source === "[a-z]" || source === "[A-Z]") return "[a-zA-Z]";
  if (/^\\p\{gc=L[lut]\}$/.test(source)) return String.raw`\p{LC}`;
  return /^\\p\{(?:Lowercase|Uppercase|Lt)\}$/.test(source) ? CASED : source;
}

/** The class `\p{name}`, if there is one. */
export function property(name: string, flags: number): CharTest | undefined {
  const source = sourceOf(name, flags);
  if (source === undefined) return undefined;
  return testOf(flags & Flag.ignoreCase ? ignoringCase(source) : source);
}

/** The class that a backslash and `letter` stand for, if any. */
export function predefined(letter: string, flags: number): CharTest | undefined {
  if (/^[DSWHV]$/.test(letter)) {
    const opposite = predefined(letter.toLowerCase(), flags);
    return opposite && not(opposite);
  }
  switch (letter) {
    case "d":
      return property("Digit", flags);
    case "s":
      return property("Space", flags);
    case "w":
      return testOf(flags & Flag.unicodeClasses ? UNICODE_WORD : String.raw`\w`);
    case "h":
      return testOf(HORIZONTAL_SPACE);
    case "v":
      return testOf(VERTICAL_SPACE);
    default:
      return undefined;
  }
}
