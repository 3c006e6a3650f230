import fc from "fast-check";
import { loadAll, parseEvents } from "js-yaml";
import { describe, expect, it } from "vitest";
import { withLimits } from "../../src/diagnostics/budget.js";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { masked } from "../../src/diagnostics/user-text.js";
import { writePieces } from "../../src/formats/formats.js";
import { FormatMemory } from "../../src/formats/memory.js";
import { needsBuilding } from "../../src/formats/yaml/events.js";
import { fuzzRuns } from "../support/mutate.js";
import { edn, type Name, outcome, piecesOf, problemsOf, write, writeWarned } from "./harness.js";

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
    ["toml", "a = §\nb = 2026-02-30\n", "2:5", "does not exist"],
    ["toml", "a = §\nb = { c = 1900-02-29T10:00:00Z }\n", "2:11", "does not exist"],
    ["xml", "<a>§\n<b>\n</a>\n", "3:1", "does not match <b>"],
    ["xml", "<a>\n<b>§</b>\n", "1:1", "<a> is never closed"],
    ["xml", "<a>§\nx & y</a>\n<b>;</b>", "2:3", "starts no reference"],
    ["xml", '<!-- & -->\n<a b="?c&d=§"/>', "2:9", "starts no reference"],
    ["xml", "<a>§&nbsp;</a>", "1:5", "not declared"],
    ["xml", '<!DOCTYPE a [<!ENTITY b "c">]>\n<a>&c;</a>', "2:4", "not declared"],
    ["xml", '<a b="§"\n b="2"/>', "2:8", "duplicate attribute"],
    ["xml", "<a/>\n text\n<b/>", "2:2", "outside"],
    ["xml", '\n<?xml version="1.0"?><a/>', "2:6", "at the start"],
    ["xml", '<?xml version="1.0" encoding="UTF-16"?><a/>', "1:31", "says UTF-16"],
    ["xml", '<?xml version="1.0" encoding="ISO-8859-1"?>\n<a>§é</a>', "2:5", "says ISO-8859-1"],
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
  ["toml", "a = 2000-02-29\n"],
  ["xml", "<!-- none -->\n"],
  ["xml", '<?xml version="1.0" encoding="windows-1252"?>\n<a x:y="&#233;"/>\n<b/>\n'],
  ["xml", '\ufeff<?xml version="1.1" encoding="utf-8"?><é/>'],
  ["xml", '<!DOCTYPE a [<!ENTITY b "c"> <!ENTITY d SYSTEM "d.xml">]><a e="&b;">&d;</a>'],
  ["xml", '<!DOCTYPE a PUBLIC "-//A//EN" "a.dtd"><a>&nbsp;</a>'],
  ["xml", '<!DOCTYPE a [<!ENTITY % more SYSTEM "m.ent"> %more;]><a>&nbsp;</a>'],
  ["edn", "{:a #ig/ref :b} ; two forms\n[1]"],
])("valid %s passes: %j", (format, template) => {
  expect(write(format, template)).toBe(template);
});

it("an XML comment holds only ASCII under another encoding", () => {
  const declaration = '<?xml version="1.0" encoding="US-ASCII"?>';
  expect(write("xml", `${declaration}<!--§--><a/>`, "é")).toBe(`${declaration}<!--\\u00e9--><a/>`);
});

describe("TOML that needs version 1.1", () => {
  it.each([
    ["a = { b = 1, }", "1:12"],
    ["a = { # c\n b = 1\n}", "1:10"],
    ['a = "\\\\\\e"', "1:8"],
    ['"\\x41" = 1', "1:2"],
    ["a = 10:00", "1:5"],
    ["a = [2026-01-31T10:00+01:00]", "1:6"],
    ["a = 2026-01-31 10:00Z", "1:16"],
  ])("is written with a warning: %j", (template, place) => {
    const warning = expect.stringMatching(new RegExp(`^ambiguous-value ${place} .*TOML 1.1`));
    expect(writeWarned("toml", template)).toEqual({ text: template, warnings: [warning] });
  });

  it.each([
    'a = { b = [\n1,\n], c = """\n""" }',
    "a = ['\\e', \"\\\\e ,} 10:00\",] # {\n",
    "a = [10:00:00, 2026-01-31 10:00:00+01:00]",
    "a = §",
  ])("is not %j", (template) => {
    expect(writeWarned("toml", template, "\x1b").warnings).toEqual([]);
  });
});

it("what one run found valid does not pass another run's depth limit", () => {
  const pieces = piecesOf("a: [[[[[[[[§]]]]]]]]\n", ["x"]);
  const run = () => writePieces("yaml", pieces, { validate: true, allowMissing: false, memory: new FormatMemory() });
  expect(problemsOf(run)).toEqual([]);
  expect(problemsOf(() => withLimits({ ...DEFAULT_LIMITS, depth: 3 }, run))).toEqual([expect.stringMatching(/^limit/)]);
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
  fc.assert(property, fuzzRuns(500));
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
    fc.assert(property, fuzzRuns(1500));
  });
});
