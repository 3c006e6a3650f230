// Parses what matches one character: a class in brackets, or an escape.
import { checkDepth } from "../../diagnostics/budget.js";
import { allOf, anyOf, not, range, single } from "./char-tests.js";
import type { Cursor } from "./cursor.js";
import { predefined, property } from "./properties.js";
import type { CharTest } from "./syntax.js";

const CONTROL_ESCAPES = new Map(Object.entries({ a: 0x07, e: 0x1b, f: 0x0c, n: 0x0a, r: 0x0d, t: 0x09 }));
const LAST_CODE_POINT = 0x10ffff;

/** Reads what follows a backslash: one character, or a class of them. */
export function parseCharEscape(cursor: Cursor): number | CharTest {
  const letter = cursor.takeRaw();
  switch (letter) {
    case "":
      throw cursor.fail("a backslash has nothing to escape");
    case "p":
      return parseProperty(cursor);
    case "P":
      return not(parseProperty(cursor));
    case "0":
      return parseCode(cursor, /([0-3][0-7]{2}|[0-7]{1,2})/y, 8);
    case "x":
      return parseCode(cursor, /([\da-f]{2})|\{([\da-f]+)\}/iy, 16);
    case "u":
      return parseUnicodeEscape(cursor);
    case "c":
      if (cursor.peekRaw() === "") throw cursor.fail("\\c needs a character");
      return cursor.takeRaw().charCodeAt(0) ^ 0x40;
    default:
      if (!/[a-zA-Z\d]/.test(letter)) return letter.codePointAt(0) ?? 0;
  }
  const meaning = CONTROL_ESCAPES.get(letter) ?? predefined(letter, cursor.flags);
  if (meaning === undefined) throw cursor.fail("an unknown or unsupported escape");
  return meaning;
}

function parseCode(cursor: Cursor, digits: RegExp, radix: number): number {
  const match = cursor.takeMatch(digits);
  const code = Number.parseInt(match?.[1] ?? match?.[2] ?? "", radix);
  if (!(code <= LAST_CODE_POINT)) throw cursor.fail("an escape with a bad character code");
  return code;
}

function parseUnicodeEscape(cursor: Cursor): number {
  const unit = parseCode(cursor, /([\da-f]{4})/iy, 16);
  const isHighSurrogate = unit >= 0xd800 && unit < 0xdc00;
  const low = isHighSurrogate ? cursor.takeMatch(/\\u([dD][c-fC-F][\da-fA-F]{2})/y)?.[1] : undefined;
  return low === undefined ? unit : (String.fromCharCode(unit, Number.parseInt(low, 16)).codePointAt(0) ?? unit);
}

function parseProperty(cursor: Cursor): CharTest {
  const name = cursor.takeMatch(/\{([^}]*)\}/y)?.[1] ?? cursor.take();
  const test = property(name, cursor.flags);
  if (test === undefined) throw cursor.fail("an unknown character property");
  return test;
}

/** Reads what follows a `[`. */
export function parseClass(cursor: Cursor, depth: number): CharTest {
  checkDepth(depth, "the regex is");
  const negated = cursor.takeMatch(/\^/y) !== null;
  const operands: CharTest[] = [];
  let members: CharTest[] = [];
  // A ] that comes first is a member.
  for (let first = true; first || !cursor.accept("]"); first = false) {
    if (cursor.accept("&&")) {
      if (members.length > 0) operands.push(anyOf(members));
      members = [];
    } else members.push(cursor.accept("[") ? parseClass(cursor, depth + 1) : parseRange(cursor));
  }
  if (members.length > 0) operands.push(anyOf(members));
  const [only] = operands;
  if (only === undefined) throw cursor.fail("a character class has nothing around its &&");
  const test = operands.length === 1 ? only : allOf(operands);
  return negated ? not(test) : test;
}

function parseMember(cursor: Cursor): number | CharTest {
  const char = cursor.take();
  if (char === "") throw cursor.fail("an unclosed character class");
  return char === "\\" ? parseCharEscape(cursor) : (char.codePointAt(0) ?? 0);
}

function parseRange(cursor: Cursor): CharTest {
  const first = parseMember(cursor);
  if (typeof first !== "number") return first;
  if (cursor.peek() !== "-" || !cursor.takeMatch(/-(?![[\]])/y)) return single(first, cursor.flags);
  const last = parseMember(cursor);
  if (typeof last !== "number" || last < first) throw cursor.fail("a bad character range");
  return range(first, last, cursor.flags);
}
