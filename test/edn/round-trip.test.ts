import fc from "fast-check";
import jsedn from "jsedn";
import { expect, test } from "vitest";
import { Source } from "../../src/diagnostics/source.js";
import { ArrayList, ArrayMap, ArraySet, ArrayVector } from "../../src/edn/collections.js";
import { equals, hash } from "../../src/edn/equality.js";
import { BigDecimal, BigInteger, Ratio } from "../../src/edn/numbers.js";
import { printEdn } from "../../src/edn/print.js";
import { readOnlyForm } from "../../src/edn/read.js";
import { Char, Keyword, Sym, Tagged } from "../../src/edn/values.js";
import { fuzzRuns } from "../support/mutate.js";

const RUNS = fuzzRuns(1000);
const read = (text, dialect = "data") => readOnlyForm(new Source("test", text), { dialect }).form;

// The first letter rules out nil, true and false.
const name = fc.stringMatching(/^([a-z][a-z.]{0,4}\/)?[a-e][a-z0-9?+*!-]{0,6}$/);
const scalar = fc.oneof(
  fc.constantFrom(null, true, false),
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom('"', "\\", "\n", "\r", "\t", "u", ";", "{") }),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  fc.double({ noNaN: true }),
  fc.bigInt().map((integer) => new BigInteger(integer)),
  fc.tuple(fc.bigInt(), fc.integer({ min: -20, max: 40 })).map(([digits, scale]) => new BigDecimal(digits, scale)),
  fc.bigInt().map((integer) => new Ratio(integer * 2n + 1n, 4n)),
  fc.constantFrom(...'a \n\t\\"(;,é').map(Char.of),
  name.map(Keyword.of),
  name.map((text) => new Sym(text)),
);
const { value } = fc.letrec((tie) => {
  const items = fc.array(tie("value"), { maxLength: 5 });
  const entries = fc.array(fc.tuple(tie("value"), tie("value")), { maxLength: 15 }).map(ArrayMap.fromEntries);
  return {
    value: fc.oneof(
      { maxDepth: 2, depthSize: "small" },
      scalar,
      items.map((each) => new ArrayVector(each)),
      items.map((each) => new ArrayList(each)),
      entries,
      entries.map((map) => new ArraySet(map.keys())),
      tie("value").map((form) => new Tagged("my/tag", form)),
    ),
  };
});

test("what the printer writes reads back as an equal value, and prints the same again", () => {
  fc.assert(
    fc.property(value, (original) => {
      const text = printEdn(original);
      const again = read(text);
      expect(printEdn(again)).toBe(text);
      expect(equals(again, original)).toBe(true);
      expect(hash(again)).toBe(hash(original));
    }),
    RUNS,
  );
});

test("a decimal number in a context prints as it was written", () => {
  const spelling = fc.stringMatching(
    /^[-+]?(0[0-7]{0,4}|[1-9][0-9]{0,24}|[0-9]{1,9}\.[0-9]{0,20}([eE][-+]?[0-9]{1,2})?)$/,
  );
  fc.assert(
    fc.property(spelling, (text) => printEdn(read(`[${text}]`, "context")) === `[${text}]`),
    RUNS,
  );
});

test("jsedn reads what the printer writes", () => {
  // Only what jsedn itself reads correctly: it has no exact numbers, and misreads some escapes.
  const { plain } = fc.letrec((tie) => ({
    plain: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.constantFrom(null, true, false), fc.integer(), fc.stringMatching(/^[a-zé世 "{};]{0,12}$/)),
      fc.array(tie("plain"), { maxLength: 4 }),
      fc.dictionary(fc.stringMatching(/^:[a-z]{1,6}$/), tie("plain"), { maxKeys: 4, noNullPrototype: true }),
    ),
  }));
  const toValue = (data) => {
    if (typeof data === "number") return BigInt(data);
    if (typeof data !== "object" || data === null) return data;
    if (Array.isArray(data)) return new ArrayVector(data.map(toValue));
    return ArrayMap.fromEntries(Object.entries(data).map(([key, item]) => [Keyword.of(key.slice(1)), toValue(item)]));
  };
  fc.assert(
    fc.property(plain, (data) => {
      expect(jsedn.toJS(jsedn.parse(printEdn(toValue([data]))))).toEqual([data]);
    }),
    RUNS,
  );
});

// The right-hand sides are what Clojure 1.11 prints for clojure.edn/read-string of the left.
test.each([
  ["[0x1F 017 2r101 36rZ -0 +7 1. 1e3 4/6 4/2 12N 1.50M]", "[31 15 5 35 0 7 1.0 1000.0 2/3 2 12N 1.50M]"],
  ["[9223372036854775807 9223372036854775808]", "[9223372036854775807 9223372036854775808N]"],
  ["[1e-4 12345678.9 ##Inf ##-Inf ##NaN 1e3M 0.00000001M]", "[1.0E-4 1.23456789E7 ##Inf ##-Inf ##NaN 1E+3M 1E-8M]"],
  ['["\\u00e9\\101" \\u0041 \\o101 \\newline \\,]', '["éA" \\A \\A \\newline \\,]'],
  ["[#_ 1 #_#_ 2 3 4 ; five\n,6]", "[4 6]"],
  ["#:db{:host 1 :_/port 2 :other/k 3 sym 4}", "{:db/host 1, :port 2, :other/k 3, db/sym 4}"],
  ["[a'b a#b :a#b / clojure.core// :1 -a + .]", "[a'b a#b :a#b / clojure.core// :1 -a + .]"],
  ["^:a ^{:b 1} [x]", "[x]"],
])("%s", (text, printed) => {
  expect(printEdn(read(text))).toBe(printed);
});

const REFUSED = [
  "1.2.3",
  "08",
  "1/0",
  "37r1",
  ":",
  "::a",
  ":a:",
  "a/",
  "\\ab",
  '"\\x"',
  "#{1 1}",
  "{1 2 1N 3}",
  "@a",
  "^:a 1",
  '#inst "2026-02-30"',
  "#=(+ 1)",
  "#_",
];

test.each(REFUSED)("%s is refused, as Clojure refuses it", (text) => {
  const placed = expect.objectContaining({ span: expect.anything() });
  expect(() => read(text)).toThrow(expect.objectContaining({ problems: [placed] }));
});
