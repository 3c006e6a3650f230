import fc from "fast-check";
import { parse as parseJsonc } from "jsonc-parser";
import { describe, expect, it } from "vitest";
import { Source } from "../../src/diagnostics/source.js";
import { masked } from "../../src/diagnostics/user-text.js";
import { printEdn } from "../../src/edn/print.js";
import { type EdnMap, Keyword } from "../../src/edn/values.js";
import { encodeValue } from "../../src/formats/formats.js";
import { readDocument } from "../../src/formats/readers/readers.js";
import { readPlainYaml } from "../../src/formats/readers/yaml.js";
import { fuzzRuns } from "../support/mutate.js";
import { outcome, problemsOf } from "./harness.js";

type Name = Parameters<typeof readDocument>[0];

const read = (format: Name, text: string) => readDocument(format, new Source("layer", text, "data"));

describe.each(["\n", "\r\n", "\r"])("with %j as its line end, a layer is plain data", (lineEnd) => {
  it.each<[Name, string, string]>([
    [
      "json",
      '{"b": [1.10, 9007199254740993, 1e3],\n "80": null, "1": "\\u00e9"}',
      '{:b [1.10 9007199254740993 1e3], :80 nil, :1 "é"}',
    ],
    ["json", '// c\n{"a": [1, /* ] */ 2,], // d\n"//": "/*",} /**/', '{:a [1 2], :// "/*"}'],
    ["yaml", "a: 012345670123\nb: 012345678901\n", "{:a 012345670123, :b 012345678901}"],
    ["toml", '2026-02-30 = 2024-02-29\nb = "2026-02-30"', '{:2026-02-30 "2024-02-29", :b "2026-02-30"}'],
    ["json", '{"__proto__": 123456789012345678901234567890}', "{:__proto__ 123456789012345678901234567890}"],
    [
      "yaml",
      "cc: NO\nv: 1.10\n80: [~, True, 0x1F, 2026-01-31]\n1.10:\n",
      '{:cc "NO", :v 1.10, :80 [nil true 31 "2026-01-31"], :1.10 nil}',
    ],
    ["yaml", "a: |\n  x\n  y\nb: !!str 1\nc: '2'\nd: !!float 3\n", '{:a "x\\ny\\n", :b "1", :c "2", :d 3.0}'],
    [
      "yaml",
      "a: &a {x: 1, y: 1}\nb:\n  <<: [*a, {x: 3, z: 3}]\n  y: 2\n'<<': *a",
      "{:a {:x 1, :y 1}, :b {:x 1, :z 3, :y 2}, :<< {:x 1, :y 1}}",
    ],
    [
      "yaml",
      "a:\n  b: [\n    {c: 1}, # c\n  ] # d\ne: {\n  f: 2\n}\ng: |\n  x\n  ]\n",
      '{:a {:b [{:c 1}]}, :e {:f 2}, :g "x\\n]\\n"}',
    ],
    ["yaml", "---\n# none\n---\na: say “hi”\n---\n", '{:a "say “hi”"}'],
    [
      "toml",
      "v = 1.10\n80 = 1_000\n1 = [0o17, -inf]\nd = 2026-01-31 10:00:00Z",
      '{:v 1.10, :80 1000, :1 [15 ##-Inf], :d "2026-01-31 10:00:00Z"}',
    ],
    [
      "toml",
      '[a.b]\nc.d = """\nx\n\\ty"""\n[[e]]\n[e.f]\n[[e]]\n[a]\n"g.h" = { i.j = \'\\\' } # c\n',
      '{:a {:b {:c {:d "x\\n\\ty"}}, :g.h {:i {:j "\\\\"}}}, :e [{:f {}} {}]}',
    ],
    ["dotenv", "# c\nexport A=\"a\nb\\n\" # c\nN=007\n1 = '$x'\nE=\n", '{:A "a\\nb\\n", :N "007", :1 "$x", :E ""}'],
  ])("%s %j", (format, text, expected) => {
    expect(printEdn(read(format, text.replaceAll("\n", lineEnd))?.form ?? null)).toBe(expected);
  });
});

it.each<[Name, string]>([
  ["json", " \n"],
  ["json", "// c\n/* d */"],
  ["helm", "# c\n---\nnull\n"],
  ["yaml", "# c\n---\n"],
  ["toml", "# c\n"],
  ["dotenv", "# c\n\n"],
])("an empty %s layer has no form", (format, text) => {
  expect(read(format, text)).toBeUndefined();
});

it.each<[Name, string, string, string]>([
  ["json", '{"a": 1, "k": [1, 2]}', '"k"', "[1, 2]"],
  ["yaml", "a: 1\n'k': [1, \"2\" ]\n", "'k'", '[1, "2" ]'],
  ["yaml", "a: &a\n  k: 5\n<<: *a\n", "k", "5"],
  ["toml", "a = 1\nk = { b = 2 }\n", "k", "{ b = 2 }"],
  ["dotenv", "a=1\nexport k='x' # c\n", "k", "'x'"],
])("a %s layer knows where each key and value stands", (format, text, key, value) => {
  const map = read(format, text)?.form as EdnMap;
  const row = map.keys().indexOf(Keyword.of("k")) * 2;
  const written = [row, row + 1].map((index) => text.slice(map.childSpan(index)?.start, map.childSpan(index)?.end));
  expect(written).toEqual([key, value]);
});

it("a JSON layer is what jsonc-parser reads", () => {
  const token = fc.constantFrom(...'[|[|]|]|{|}|"a":|1|"//"|,|,|/*|*/|/**/|//|//\n|\n|/|*'.split("|"));
  const property = fc.property(fc.array(token, { maxLength: 5 }), (tokens) => {
    const text = `[${tokens.join("")}]`;
    const errors = [];
    const expected = parseJsonc(text, errors, { allowTrailingComma: true });
    const { result } = outcome(() => read("json", text));
    expect(result && JSON.parse(encodeValue("json", result.form))).toEqual(errors.length > 0 ? undefined : expected);
  });
  fc.assert(property, fuzzRuns(2000));
});

describe.each<Name>(["yaml", "helm"])("a tag in a %s layer is a mark", (format) => {
  const shown = (value) => {
    if (typeof value?.values !== "function" && typeof value?.toArray !== "function") return printEdn(value);
    const marks = value.meta?.keys().map((mark) => `^${printEdn(mark)} `) ?? [];
    return `${marks.join("")}(${(value.toArray?.() ?? value.values()).map(shown).join(" ")})`;
  };

  it.each([
    ["a: !append [1]\nb: !prepend\n- 2\n", "(^:append (1) ^:prepend (2))"],
    ["a: !replace {x: 1}\nb: !override [2]", "(^:replace (1) ^:replace (2))"],
    ["a: !replace 1\nb: !override '1'", '(1 "1")'],
    ["a: !delete\nb: !reset null\nc: !reset []", "(:porter/delete :porter/delete :porter/delete)"],
    ["a:\n- !delete {name: x}\n- !reset\n  name: z", '((^:delete ("x") ^:delete ("z")))'],
    ["a: &a {x: 1}\nb: !override {<<: *a}\nc: *a", "((1) ^:replace (1) (1))"],
    ["a: [&a !delete {x: 1}]\nb: *a\nc: [*a]", "((^:delete (1)) :porter/delete (^:delete (1)))"],
  ])("%j", (text, expected) => {
    expect(shown(read(format, text)?.form)).toBe(expected);
  });
});

it("YAML that is no layer has no marks", () => {
  const problems = problemsOf(() => readPlainYaml(new Source("text", "a: !delete", "data")));
  expect(problems).toEqual([expect.stringMatching(/^layer-syntax 1:4 .*!delete/)]);
});

describe("a broken layer names its place and its cause", () => {
  const bomb = Array.from({ length: 30 }, (_, level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]\n`);
  const tower = Array.from({ length: 600 }, (_, level) => `a${level + 1}: &a${level + 1} [*a${level}]\n`);

  it.each<[Name, string, string]>([
    ["json", '{"a": 1,\n "a": 2}', "duplicate-key 2:2"],
    ["json", '{"a": 01}', "layer-syntax 1:7"],
    ["json", "{'a': 1}", "layer-syntax 1:2 .*double quotes"],
    ["json", '{"a": "C:\\data"}', "layer-syntax 1:10 .*escape"],
    ["json", '{"a": 1} {}', "layer-syntax 1:10"],
    ["json", '{"a": “x”}', "layer-syntax 1:7 .*curly"],
    ["json", '{"a": "x”}', "layer-syntax 1:9 .*curly"],
    ["json", '{"a":\u00a01}', "layer-syntax 1:6 .*no-break"],
    ["json", "[,]", "layer-syntax 1:2"],
    ["json", "[1,,]", "layer-syntax 1:4"],
    ["json", "{} /* c", "layer-syntax 1:4 .*never closed"],
    ["json", "# c\n{}", "layer-syntax 1:1 .*no # comments"],
    ["toml", "a = [2026-02-29 10:00:00Z]", "layer-syntax 1:6 .*does not exist"],
    ["yaml", "a: !append 1", "layer-syntax 1:4 !append needs a list"],
    ["yaml", "a: !prepend {b: 1}", "layer-syntax 1:4 !prepend needs a list"],
    ["yaml", "a: [!delete x]", "layer-syntax 1:5 !delete stands on neither"],
    ["yaml", "!reset\na: 1", "layer-syntax 1:1 !reset stands on neither"],
    ["yaml", "a: 1\n!delete b: 1", "layer-syntax 2:1 !delete stands on a key"],
    ["json", "[".repeat(100_000), "limit 1:501 .*depth"],
    ["yaml", "a: 1\n\tb: 2\n", "layer-syntax 2:"],
    ["yaml", "1: a\n'1': b\n", "duplicate-key 2:1"],
    ["yaml", "a: 1\n---\nb: 2\n", "layer-syntax 3:1 .*second document"],
    ["yaml", "a: !Ref x\n", "layer-syntax 1:4 .*!Ref"],
    ["yaml", "a: &a [*a]\n", "layer-syntax 1:8 .*anchor"],
    ["yaml", "a: {{x}}\n", "layer-syntax 1:5 .*key must be text"],
    ["yaml", "<<: 1\n", "layer-syntax 1:5 .*needs a map"],
    ["yaml", "a: “x”\n", "layer-syntax 1:4 .*curly"],
    ["yaml", "a:\n\u00a0\u00a0b: 1\n", "layer-syntax 2:1 .*no-break"],
    ["yaml", "a:\u00a01\n", "layer-syntax 1:3 .*no-break"],
    ["yaml", "a: 1\nb:\u00a02\n", "layer-syntax 2:3 .*no-break"],
    ["yaml", "a: 1\nb: “x: y”\n", "layer-syntax 2:4 .*curly"],
    ["yaml", `a0: &a0 x\n${bomb.join("")}`, "limit .*aliases.*context-bytes"],
    ["yaml", `a0: &a0 x\n${tower.join("")}`, "limit 501:.*depth"],
    ["yaml", "[".repeat(100_000), "limit .*depth"],
    ["toml", "a = 1\na = 2\n", "duplicate-key 2:1"],
    ["toml", "```toml\na = 1\n```\n", "layer-syntax 1:1 .*Markdown"],
    ["toml", "a = “x”\n", "layer-syntax 1:5 .*curly"],
    ["toml", "a\u00a0= 1\n", "layer-syntax 1:2 .*no-break"],
    ["toml", `a = ${"[".repeat(100_000)}`, "limit .*depth"],
    ["toml", `${"a.".repeat(1000)}a = 1`, "limit .*depth"],
    ["dotenv", "A=1\nA=2\n", "duplicate-key 2:1"],
    ["dotenv", "A=1\njust words\n", "layer-syntax 2:1 .*NAME=value"],
    ["dotenv", 'A="x\nB=1\n', "layer-syntax 1:3 .*never closed"],
    ["dotenv", "A=“x”\n", "layer-syntax 1:3 .*curly"],
    ["dotenv", "export\u00a0A=1\n", "layer-syntax 1:7 .*no-break"],
  ])("%s case %#", (format, text, expected) => {
    expect(problemsOf(() => read(format, text))).toEqual([expect.stringMatching(new RegExp(`^${expected}`))]);
  });

  it.each<[Name, string]>([
    ["json", '{"pw": hunter2}'],
    ["yaml", "pw: *hunter2"],
    ["yaml", "pw: !hunter2"],
    ["yaml", "pw: !a!hunter2 x"],
    ["yaml", "pw: !hunter2{ x"],
    ["toml", "pw = hunter2"],
  ])("without showing a secret: %s %j", (format, text) => {
    const [problem] = outcome(() => readDocument(format, new Source("layer", text, "data", true))).problems;
    expect(problem?.secret).toBe(true);
    expect(masked(`${problem?.message} ${problem?.help}`)).not.toContain("hunter2");
  });
});
