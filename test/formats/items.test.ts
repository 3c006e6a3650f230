import { describe, expect, it } from "vitest";
import { withLimits } from "../../src/diagnostics/budget.js";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { Source } from "../../src/diagnostics/source.js";
import { readDocument } from "../../src/formats/readers/readers.js";
import { edn, problemsOf, write } from "./harness.js";

const REFUSED = [expect.stringMatching(/^limit \d+:\d+ .*the items limit is 100$/)];
const limited = (work) => problemsOf(() => withLimits({ ...DEFAULT_LIMITS, items: 100 }, work));
const numbered = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join("");
const read = (format, text) => (format === "edn" ? edn(text) : readDocument(format, new Source("c", text, "data")));

describe.each([
  ["edn", (count) => `{:a [${"1 ".repeat(count)}]}`],
  ["edn", (count) => `{:a [${"[:b]".repeat(count)}]}`],
  ["edn", (count) => `{:a [${"#_1 ".repeat(count)}]}`],
  ["json", (count) => `[${"1,".repeat(count)}]`],
  ["yaml", (count) => "- 1\n".repeat(count)],
  ["helm", (count) => `[${"1,".repeat(count)}]`],
  ["toml", (count) => `a = [${"1,".repeat(count)}]`],
  ["dotenv", (count) => numbered(count / 2, (index) => `A${index}=1\n`)],
])("the items limit, in %s", (format, textOf) => {
  it("passes a layer under it, and refuses one over it", () => {
    expect(limited(() => read(format, textOf(80)))).toEqual([]);
    expect(limited(() => read(format, textOf(110)))).toEqual(REFUSED);
  });

  it("holds for all layers together", () => {
    expect(limited(() => [read(format, textOf(60)), read(format, textOf(60))])).toEqual(REFUSED);
  });
});

it.each([
  ["yaml", `[${"a:,".repeat(60)}`],
  ["yaml", `${"---\n".repeat(110)}[`],
  ["toml", `a = [${"1,".repeat(110)}`],
])("%s is refused before the library's parser builds it, and finds its mistake", (format, text) => {
  expect(limited(() => read(format, text))).toEqual(REFUSED);
});

it.each([
  ["yaml", `a: |\n${" a\n".repeat(900)}`],
  ["toml", `a = "${"\\n".repeat(900)}"`],
  ["toml", `a = ${"7".repeat(2000)}`],
  ["edn", "7".repeat(2000)],
  ["json", "7".repeat(2000)],
  ["yaml", "7".repeat(2000)],
])("in %s, one value that costs what many items do is refused", (format, text) => {
  expect(limited(() => read(format, text))).toEqual(REFUSED);
  expect(problemsOf(() => read(format, text))).toEqual([]);
});

it("the search for a lost bracket reads a layer again at no cost in items", () => {
  const text = `{:a {:b [${"1 ".repeat(70)}]\n :c 2}`;
  expect(limited(() => edn(text))).toEqual(problemsOf(() => edn(text)));
});

it.each([
  ["json", `[${"1,".repeat(60)}§]`],
  ["yaml", `[${"1,".repeat(60)}§]`],
  ["edn", `[${"1 ".repeat(60)}§]`],
  ["toml", `a = [${"1,".repeat(60)}§]`],
] as const)("checking a %s output takes nothing from the run's items", (format, template) => {
  const layer = () => edn(`[${"1 ".repeat(45)}]`);
  expect(limited(() => [layer(), write(format, template, 1n), write(format, template, 1n), layer()])).toEqual([]);
});

it("a JSON output counts only the keys of its open maps", () => {
  expect(limited(() => write("json", `[${'{"a": [1, 2]},'.repeat(200)}§]`, 1n))).toEqual([]);
  expect(limited(() => write("json", `{${numbered(110, (index) => `"${index}": 1,`)}"a": §}`, 1n))).toEqual(REFUSED);
});
