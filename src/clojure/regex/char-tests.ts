// Tests of one character: literals, ranges and their combinations, under the flags for case.
import { charge } from "../../diagnostics/budget.js";
import { type CharTest, Flag } from "./syntax.js";

const TESTS_PER_STEP = 4;

export function not(test: CharTest): CharTest {
  return (codePoint) => !test(codePoint);
}

export function anyOf(tests: readonly CharTest[]): CharTest {
  return (codePoint) => {
    charge(tests.length / TESTS_PER_STEP);
    return tests.some((test) => test(codePoint));
  };
}

export function allOf(tests: readonly CharTest[]): CharTest {
  return not(anyOf(tests.map(not)));
}

export function isLineEnd(codePoint: number, flags: number): boolean {
  if (flags & Flag.unixLines) return codePoint === 0x0a;
  return codePoint === 0x0a || codePoint === 0x0d || codePoint === 0x85 || (codePoint | 1) === 0x2029;
}

export function dot(flags: number): CharTest {
  return flags & Flag.dotAll ? () => true : (codePoint) => !isLineEnd(codePoint, flags);
}

/** `codePoint` in another case, if that is one character too. */
function recased(codePoint: number, change: (char: string) => string): number {
  const changed = change(String.fromCodePoint(codePoint));
  const first = changed.codePointAt(0) ?? codePoint;
  return String.fromCodePoint(first) === changed ? first : codePoint;
}

const upperCase = (codePoint: number) => recased(codePoint, (char) => char.toUpperCase());
const lowerCase = (codePoint: number) => recased(codePoint, (char) => char.toLowerCase());

/** Maps characters that count as the same under `flags` to one of them. */
export function caseFolding(flags: number): (codePoint: number) => number {
  if (!(flags & Flag.ignoreCase)) return (codePoint) => codePoint;
  return (codePoint) => {
    if (codePoint < 0x80) return codePoint >= 0x41 && codePoint <= 0x5a ? codePoint + 0x20 : codePoint;
    if (!(flags & Flag.unicodeCase)) return codePoint;
    charge(1);
    return lowerCase(upperCase(codePoint));
  };
}

export function single(wanted: number, flags: number): CharTest {
  if (!(flags & Flag.ignoreCase)) return (codePoint) => codePoint === wanted;
  const fold = caseFolding(flags);
  const folded = fold(wanted);
  return (codePoint) => fold(codePoint) === folded;
}

export function range(first: number, last: number, flags: number): CharTest {
  const within: CharTest = (codePoint) => codePoint >= first && codePoint <= last;
  if (!(flags & Flag.ignoreCase)) return within;
  return (codePoint) => {
    if (within(codePoint)) return true;
    if (codePoint >= 0x80 && !(flags & Flag.unicodeCase)) return false;
    charge(1);
    return within(upperCase(codePoint)) || within(lowerCase(upperCase(codePoint)));
  };
}
