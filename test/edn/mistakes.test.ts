import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Source } from "../../src/diagnostics/source.js";
import { unmarked } from "../../src/diagnostics/user-text.js";
import { readEachForm } from "../../src/edn/read.js";
import { fuzzRuns } from "../support/mutate.js";
import { DAMAGES, followHelp, lineOf, read, trial } from "./damage.js";
import { layer } from "./layouts.js";

/** Each problem as `line:column message; first help`. */
function said(text, dialect = "context") {
  const lines = read(text, dialect).problems.map(({ span, message, help }) => {
    const column = span.start - text.slice(0, span.start).lastIndexOf("\n");
    return unmarked(`${lineOf(text, span.start)}:${column} ${message}; ${help?.[0] ?? ""}`);
  });
  return lines.join("\n");
}

describe("one bracket or quote is damaged in an indented layer", () => {
  const samples = fc.sample(fc.tuple(layer, fc.noBias(fc.nat())), fuzzRuns(150));
  const share = (trials, holds) => trials.filter(holds).length / trials.length;

  test("the layers themselves parse", () => {
    expect(samples.filter(([text]) => read(text).problems)).toEqual([]);
  });

  test.each(Object.keys(DAMAGES))("%s: the line is right in 9 of 10", { timeout: 60_000 }, (kind) => {
    const trials = samples.flatMap(([text, pick]) => trial(text, kind, pick) ?? []);
    expect(trials.length).toBeGreaterThan(samples.length / 2);
    expect(share(trials, ({ isRightLine }) => isRightLine)).toBeGreaterThanOrEqual(0.9);
    if (kind.includes("closer")) expect(share(trials, ({ isRestored }) => isRestored)).toBeGreaterThanOrEqual(0.9);
  });
});

test.each([
  ["{:a {:b 1\n :c 2}", "1:10 a } is missing here; add } at the end of this line"],
  ["{:a {:b 1 ; }\n :c 2}", "1:10 a } is missing here; add } before column 10 of this line"],
  ["{:a {:b {:c 1\n :d 2}", "1:14 }} is missing here; add }} at the end of this line"],
  ["{:a {:b [1\n :d 2}", "1:11 ]} is missing here; add ]} at the end of this line"],
  ["{:a {:b 1}}\n :c 2}", "1:11 this } is one too many; remove the } in column 11 of this line"],
  ["{:a :b 1\n     :c 2}\n :d 3}", "1:5 a { is missing here; add { before column 5 of this line"],
  ["{:a [1 2}\n :b 2}", "1:9 found } where ] must close a [; change the } in column 9 of this line to ]"],
  ["{:x {:port 1\n :port 2}", "1:13 a } is missing here; add } at the end of this line"],
  ['{:a "x\n :b "y"}', '1:5 this string is never closed; end it with " at the end of this line'],
  ['{:a "x\n  y\n :b "z"}', '1:5 this string is never closed; end it with " at the end of line 2'],
  ['{:b "z"\n :a x;y"}', '2:5 this string has no opening quote; add " before column 5 of this line'],
  ['{:a "x""\n :b "z"}', '1:8 this quote has no partner; remove the " in column 8 of this line'],
  ['{:a "x”\n :b "y"}', '1:5 this string is never closed; a curly quote does not close it; use a straight quote: "'],
  ["{:a 1} :b 2}", "1:6 this } is one too many; remove the } in column 6 of this line"],
  ["{:a [1 2 :b 3}", "1:9 a ] is missing here; add ] before column 9 of this line"],
  ['{:a "x :b "y"}', '1:5 this string is never closed; end it with " before column 7 of this line'],
])("the mistake in %j", (text, expected) => expect(said(text)).toBe(expected));

test("several mistakes are each reported", () => {
  expect(said("{:a {:b 1}}\n :c 2")).toMatch(/^1:11 this } is one too many.*\n2:6 a } is missing/);
  expect(said('{:a "x\n :b "y\n :c 1}')).toMatch(/^1:5 this string is never closed.*\n2:5 this string is never/);
});

test.each([
  ["{:a {:b 1 :c 2}", "1:1 this { is never closed; add }"],
  ["{:a {\n:b 1\n:c 2\n}", "1:1 this { is never closed; add }"],
  ["{:a 1}\n{:b 2}", "2:1 a second form follows the first"],
  ["{:a 1\n :b {:c}\n :d 2}", "2:6 this key has no value"],
  ['{:a "x\ny"\n :b}', "3:2 this key has no value"],
  ["{:a {:x 1\n :x 2}}", "2:2 :x stands twice"],
  ["{:a 08001\n :b {:c 1\n :d 2}", "1:5 08001 is not a number"],
])("nothing is guessed for %j", (text, expected) => expect(said(text)).toContain(expected));

test("a docstring that lacks its closing quote does not swallow the next definition", () => {
  const text = '(defn f\n  "Adds one\n  to a number.\n  [x]\n  (inc x))\n\n(defn g\n  "Same."\n  [x]\n  x)\n';
  expect(said(text, "code")).toBe('2:3 this string is never closed; end it with " at the end of line 3');
});

test("a syntax error in a helper outranks the failure of a form that it cut short", () => {
  const source = new Source("test", "(defn f [x]\n  (prn x))\n  (inc x))\n");
  const use = () => {
    throw new Error("x is not defined");
  };
  const problems = [expect.objectContaining({ message: "this ) is one too many" })];
  expect(() => readEachForm(source, { dialect: "code" }, use)).toThrow(expect.objectContaining({ problems }));
  expect(() => readEachForm(new Source("test", "(inc x)"), { dialect: "code" }, use)).toThrow("x is not defined");
});

test("a helper's missing closer is found before the next form", () => {
  const text = '(ns a)\n\n(defn f [x]\n  (str \\( #"[)]" x)\n\n(defn g [x]\n  x)\n';
  expect(said(text, "code")).toBe("4:20 a ) is missing here; add ) at the end of this line");
});

test.each([
  ["1}", "1"],
  ["1}", "1}}"],
  ["{:cpu", ":cpu"],
  ['"\n', "\n"],
])("in a long layer, %j written as %j is put right", (right, wrong) => {
  const entries = Array.from(
    { length: 3000 },
    (_, index) => `:s${index}\n {:image "i"\n  :limits {:cpu 1}\n  :port 2}`,
  );
  const text = `{${entries.with(1700, entries[1700].replace(right, wrong)).join("\n ")}}`;
  expect(followHelp(text, read(text).problems[0]) === `{${entries.join("\n ")}}`).toBe(true);
});

test.each([
  ['{"a": 1}', "looks like JSON"],
  ['{"a" : 1}', "EDN has no colon after a key"],
  ["{:a: 1}", "EDN has no colon after a key"],
  ["a: 1", "a key is written :key"],
  ["{:a = 1}", "EDN has no ="],
  ["A=1\nB=2", "EDN has no ="],
  ['[db]\nhost = "x"', "EDN has no ="],
  ['{:a 1 // the 5" one\n :b 2}', "a comment starts with ;"],
  ["## Title\n{}", "a comment starts with ;"],
  ["#the main layer\n{}", "a comment starts with ;"],
])("the habit in %j gets help", (text, help) => expect(said(text)).toContain(help));

test("an = in a call is no habit", () => {
  expect(said("{:a (= 1 2) :b}")).toContain("in pairs");
});
