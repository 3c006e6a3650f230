import fc from "fast-check";
import { loadAll, parseEvents } from "js-yaml";
import { describe, expect, it } from "vitest";
import { masked } from "../../src/diagnostics/user-text.js";
import { needsBuilding } from "../../src/formats/yaml/events.js";
import { SCALE, SEED } from "./arbitraries.js";
import { edn, type Name, outcome, problemsOf, write } from "./harness.js";

describe("invalid output points at the template", () => {
  it.each<[Name, string, string, string]>([
    ["json", '{"a": §,\n "b": [§,\n]}', "2:9", "comma"],
    ["json", '{"a": §,\n "a": 2}', "2:2", "twice"],
    ["json", '{"a": §\n "b": 2}', "2:2", "comma"],
    ["json", '// note\n{"a": §}', "1:1", "comments"],
    ["json", '{\n"a": §\n', "1:1", "never closed"],
    ["json", "[§,\n ¶]", "2:2", "expected a value"],
    ["json", "\n", "1:1", "found the end"],
    ["yaml", "a: §\nb: 1\na: 2\n", "3:1", "twice"],
    ["yaml", "§: 1\n§: 2\n", "2:1", "twice"],
    ["yaml", "a: §\n  b: 1\n", "2:3", "indentation"],
    ["yaml", "a: §\n---\nb: §\n---\nc: *x\n", "5:5", "alias"],
    ["yaml", "a: [§,\nb: 1\n", "2:1", "inside brackets"],
    ["yaml", "a: !!int §\n", "1:4", "int"],
    ["toml", "a = §\nb = §\na = 1\n", "3:1", "already defined"],
    ["toml", "a = §\r\nb = [1 2]\r\n", "2:8", ""],
    ["edn", "{:a §\n :a 1}", "2:2", "twice"],
    ["edn", "[§\n}", "2:1", "must close"],
  ])("%s %j", (format, template, place, words) => {
    const problems = problemsOf(() => write(format, template, "x\ny"));
    expect(problems).toEqual([expect.stringMatching(new RegExp(`^invalid-output ${place} .*${words}`))]);
  });

  it("says how to add the entries of a map", () => {
    const [problem] = outcome(() => write("yaml", "a: 1\n§\n", edn("{:b 2}"))).problems;
    expect(problem?.help?.join()).toContain("porter/yaml");
  });

  it("lets a secret that the parser quotes be masked", () => {
    const [problem] = outcome(() => write("json", "{¤: 1, ¤: 2}", "hunter2")).problems;
    expect(problem?.secret).toBe(true);
    expect(masked(problem?.message ?? "")).toBe("the output is not valid JSON: <secret> stands twice in this map");
  });
});

it.each<[Name, string]>([
  ["yaml", ""],
  ["yaml", "a: !Ref x\nb: !If [c, !Sub {d: e}]\nc: !!binary aGk=\n<<: !include f\n---\na: 1\n...\n"],
  ["yaml", "%YAML 1.1\n---\na: 1\n...\n%TAG !e! tag:e,2026:\n---\na: !e!b 1\n"],
  ["yaml", "1: a\n'1': b\n9007199254740993: c\n9007199254740992: d\n? [a]\n: e\n"],
  ["toml", "a = 9223372036854775807\n"],
  ["edn", "{:a #ig/ref :b} ; two forms\n[1]"],
])("valid %s passes: %j", (format, template) => {
  expect(write(format, template)).toBe(template);
});

it("a YAML document whose values are not built is one that js-yaml loads", () => {
  const words = "a|b|A|a.b|true|True|null|NULL|1|01|0x1|~|e5|.5|<<|'a'|*a|&a a|!!int a|a b".split("|");
  const line = fc.tuple(
    fc.constantFrom("", "", "", "  ", "- ", "? "),
    fc.constantFrom(...words),
    fc.constantFrom(":", ": x", ": 1e999", ": {a: 1, a: 2}", ": {a: 1, b: [a, a]}", ": *b"),
  );
  const document = fc
    .array(line, { maxLength: 4 })
    .map((lines) => lines.map((parts) => `${parts.join("")}\n`).join(""));
  const isPassedUnbuilt = (text: string) => {
    try {
      return !needsBuilding(parseEvents(text, {}), text);
    } catch {
      return false;
    }
  };
  const property = fc.property(document.filter(isPassedUnbuilt), (text) => {
    expect(() => loadAll(text)).not.toThrow();
  });
  fc.assert(property, { seed: SEED, numRuns: 500 * SCALE });
});

describe("a YAML document that differs from a valid one only in simple values", () => {
  it.each([
    "? a - ¶\n? a - b\n",
    '? "a: ¶\n  c"\n? "a: b\n  c"\n',
    "- &k a - ¶\n- {*k : 1, a - b: 2}\n",
    "{ &a: ¶\n , b }\n",
    '{ !!str: "¶"\n , !!str: b }\n',
  ])("is still refused if they are keys: %j", (template) => {
    expect(problemsOf(() => write("yaml", template, "other"))).toEqual([]);
    expect(problemsOf(() => write("yaml", template, "b"))).toEqual([expect.stringContaining("twice")]);
  });

  it("gets the verdict that it would get alone", () => {
    const tokens = "a: |a: |- |? |: |¶|¶\n|a: ¶\n|- ¶\n|\n|  |\"|'|[|]|{|}|,|&a |*a |!!int | #|>\n".split("|");
    const template = fc.array(fc.constantFrom(...tokens), { maxLength: 9 }).map((parts) => `#\n${parts.join("")}\n`);
    const word = fc.constantFrom("a", "b", "1", "a:b", "true");
    const isValid = (text: string, value: string) => outcome(() => write("yaml", text, value)).problems.length === 0;
    let count = 0;
    const property = fc.property(template, word, word, (text, first, second) => {
      isValid(text, first);
      // A comment that was never seen makes it a new shape.
      expect(isValid(text, second)).toBe(isValid(`#${count++}\n${text}`, second));
    });
    fc.assert(property, { seed: SEED, numRuns: 1500 * SCALE });
  });
});
