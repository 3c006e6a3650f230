// What holds between characters: ^, $, \b and their kin.
import { isLineEnd } from "./char-tests.js";
import { predefined, testOf } from "./properties.js";
import { Flag, type PlaceTest } from "./syntax.js";

export const textStart: PlaceTest = (_text, position) => position === 0;

function splitsCrLf(text: string, position: number, flags: number): boolean {
  return !(flags & Flag.unixLines) && text[position] === "\n" && text[position - 1] === "\r";
}

export function lineStart(flags: number): PlaceTest {
  if (!(flags & Flag.multiline)) return textStart;
  return (text, position) => {
    if (position === text.length || splitsCrLf(text, position, flags)) return false;
    return position === 0 || isLineEnd(text.charCodeAt(position - 1), flags);
  };
}

/** Without `(?m)`, only the end of the text and the place before its last line break count. */
export function lineEnd(flags: number): PlaceTest {
  return (text, position) => {
    if (position === text.length) return true;
    if (!isLineEnd(text.charCodeAt(position), flags) || splitsCrLf(text, position, flags)) return false;
    const breakLength = splitsCrLf(text, position + 1, flags) ? 2 : 1;
    return (flags & Flag.multiline) !== 0 || position + breakLength === text.length;
  };
}

/** Where the character that ends at `position` starts. */
export function previousPosition(text: string, position: number): number {
  return (text.codePointAt(position - 2) ?? 0) > 0xffff ? position - 2 : position - 1;
}

function isAsciiWord(code: number): boolean {
  const lower = code | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || (code >= 0x30 && code <= 0x39) || code === 0x5f;
}

/** As up to Java 18: letters of any script are part of a word, and so is an accent that follows one. */
function wordBoundary(flags: number): PlaceTest {
  const unicodeWord = flags & Flag.unicodeClasses ? predefined("w", flags) : undefined;
  const isAccent = testOf(String.raw`\p{Mn}`);
  const isLetterOrDigit = testOf(String.raw`[\p{L}\p{Nd}]`);
  const isInWord = (text: string, start: number): boolean => {
    for (let position = start; position >= 0; position = previousPosition(text, position)) {
      const codePoint = text.codePointAt(position) ?? 0;
      if (codePoint < 0x80) return isAsciiWord(codePoint);
      if (unicodeWord) return unicodeWord(codePoint);
      if (!isAccent(codePoint)) return isLetterOrDigit(codePoint);
    }
    return false;
  };
  return (text, position) => isInWord(text, previousPosition(text, position)) !== isInWord(text, position);
}

/** The place that a backslash and `letter` stand for, if any. */
export function escapedPlace(letter: string, flags: number): PlaceTest | undefined {
  switch (letter) {
    case "A":
      return textStart;
    case "z":
      return (text, position) => position === text.length;
    case "Z":
      return lineEnd(flags & ~Flag.multiline);
    case "G":
      return (_text, position, searchStart) => position === searchStart;
    case "b":
      return wordBoundary(flags);
    case "B": {
      const isBoundary = wordBoundary(flags);
      return (text, position, searchStart) => !isBoundary(text, position, searchStart);
    }
    default:
      return undefined;
  }
}
