// Version ranges as Helm reads them. `semver` orders the versions; its own ranges are npm's, which have no commas and
// no `!=`, and keep 1.29.3-gke.1 out of >=1.25.0-0.
import type { SemVer } from "semver";
import { charge } from "../diagnostics/budget.js";
import type { Call } from "./call.js";
import { defineFunctions } from "./define.js";

export const semverFunctions = defineFunctions({ "(porter/semver? version range)": isInRange });

const semver = (): typeof import("semver") => require("semver");

/** A version that may stop short or hold wildcards, as `1.2` and `1.x` do. */
interface Pattern {
  /** With zeros for the numbers that are not given. */
  readonly lowest: SemVer;
  /** How many of the three numbers are given. */
  readonly given: number;
}

type Test = (version: SemVer, pattern: Pattern) => boolean;

interface Comparison {
  readonly test: Test;
  readonly pattern: Pattern;
}

const A_VERSION = 'a version first, such as "1.29.3"';
const A_RANGE = 'a range second, such as ">=1.25.0-0" or "^1.2 || ~2.0"';
const STEPS_PER_VERSION = 20;

const VERSION = /^v?(\d+(?:\.\d+){0,2})([-+][\w.+-]+)?$/;
const PATTERN = /^v?((?:\d+|[xX*])(?:\.(?:\d+|[xX*])){0,2})([-+][\w.+-]+)?$/;
/** An operator, a pattern, the upper end if it is `a - b`, and what parts it from the next comparison. */
const COMPARISON = /([<>=!~^]*)\s*([\w.*+-]+)(?:\s+-\s+([\w.*+-]+))?(?:\s*,\s*(?!$)|\s+|$)/y;

const atLeast: Test = (version, { lowest }) => version.compare(lowest) >= 0;

const TESTS: Readonly<Record<string, Test>> = {
  "": matches,
  "=": matches,
  "!=": differs,
  "<": (version, pattern) => !atLeast(version, pattern),
  ">": isAbove,
  ">=": atLeast,
  "=>": atLeast,
  "<=": atMost,
  "=<": atMost,
  "~": inSameMinor,
  "~>": inSameMinor,
  "^": isCompatible,
};

function isInRange(call: Call): boolean {
  const version = readPattern(call.text(0, A_VERSION), VERSION)?.lowest;
  if (version === undefined) throw call.refuse(call.value(0), A_VERSION);
  const alternatives = call.text(1, A_RANGE).split("||");
  const answers = alternatives.map((alternative) => {
    const comparisons = readComparisons(alternative.trim());
    if (comparisons === undefined) throw call.refuse(call.value(1), A_RANGE);
    return passesAll(version, comparisons);
  });
  return answers.includes(true);
}

function passesAll(version: SemVer, comparisons: readonly Comparison[]): boolean {
  const takesPrereleases = comparisons.some(({ pattern }) => pattern.lowest.prerelease.length > 0);
  if (version.prerelease.length > 0 && !takesPrereleases) return false;
  return comparisons.every(({ test, pattern }) => test(version, pattern));
}

function readComparisons(text: string): Comparison[] | undefined {
  const comparisons: Comparison[] = [];
  const scanner = new RegExp(COMPARISON);
  do {
    const [, operator = "", written = "", upper] = scanner.exec(text) ?? [];
    const pattern = readPattern(written, PATTERN);
    const test = TESTS[operator];
    if (pattern === undefined || test === undefined) return undefined;
    if (upper === undefined) comparisons.push({ test, pattern });
    else {
      const end = readPattern(upper, PATTERN);
      if (end === undefined || operator !== "") return undefined;
      comparisons.push({ test: atLeast, pattern }, { test: atMost, pattern: end });
    }
  } while (scanner.lastIndex < text.length);
  return comparisons;
}

function readPattern(text: string, syntax: RegExp): Pattern | undefined {
  charge(STEPS_PER_VERSION);
  const [, dotted, suffix = ""] = syntax.exec(text) ?? [];
  if (dotted === undefined) return undefined;
  const numbers = dotted.split(".").map(Number);
  const wildcard = numbers.findIndex(Number.isNaN);
  const given = wildcard < 0 ? numbers : numbers.slice(0, wildcard);
  const [major = 0, minor = 0, patch = 0] = given;
  const lowest = semver().parse(`${major}.${minor}.${patch}${suffix}`);
  return lowest === null ? undefined : { lowest, given: given.length };
}

/** Compares the first `count` numbers, of which there is at least one. */
function compareStart(version: SemVer, other: SemVer, count: number): number {
  const differences = [version.major - other.major, version.minor - other.minor, version.patch - other.patch];
  return differences.slice(0, count).find((difference) => difference !== 0) ?? 0;
}

function matches(version: SemVer, pattern: Pattern): boolean {
  return pattern.given === 3 ? version.compare(pattern.lowest) === 0 : inSameMinor(version, pattern);
}

function differs(version: SemVer, { lowest, given }: Pattern): boolean {
  if (given === 0 || given === 3) return version.compare(lowest) !== 0;
  return compareStart(version, lowest, given) !== 0 || (given === 2 && version.comparePre(lowest) !== 0);
}

function isAbove(version: SemVer, { lowest, given }: Pattern): boolean {
  return (given === 0 || given === 3 ? version.compare(lowest) : compareStart(version, lowest, given)) > 0;
}

function atMost(version: SemVer, { lowest, given }: Pattern): boolean {
  return (given === 3 ? version.compare(lowest) : compareStart(version, lowest, given === 1 ? 1 : 2)) <= 0;
}

function inSameMinor(version: SemVer, pattern: Pattern): boolean {
  const { lowest, given } = pattern;
  // To Helm, ~0.0.0 is another way to write *.
  const takesAll = given === 0 || (given === 3 && lowest.major + lowest.minor + lowest.patch === 0);
  return atLeast(version, pattern) && (takesAll || compareStart(version, lowest, Math.min(given, 2)) === 0);
}

/** The same up to the first number that is not zero, or else the last that is given. */
function isCompatible(version: SemVer, pattern: Pattern): boolean {
  const { lowest, given } = pattern;
  let count = 3;
  if (lowest.major > 0 || given === 1) count = 1;
  else if (lowest.minor > 0 || given === 2) count = 2;
  return atLeast(version, pattern) && compareStart(version, lowest, count) === 0;
}
