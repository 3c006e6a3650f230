// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the shell's own expansions
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { withLimits } from "../../src/diagnostics/budget.js";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { writePieces } from "../../src/formats/formats.js";
import { FORMAT_NAMES } from "../../src/formats/names.js";
import { edn, type Name, outcome, piecesOf, problemsOf, write } from "./harness.js";
import { runShell } from "./readers.js";

/** A format, a template, its values as an EDN vector, and the output or the place of the refusal. */
type Case = [format: Name, template: string, values: string, expected: string];

const valuesOf = (text: string) => (edn(text) as { toArray(): never[] }).toArray();
const unchecked = (format: Name, template: string, values: string, allowMissing = false) =>
  writePieces(format, piecesOf(template, valuesOf(values)), { validate: false, allowMissing });

describe("a value is written for its place", () => {
  it.each<Case>([
    ["yaml", "[§, §, §, §, §, §]", '["db.local" 80 true nil :prod :a/b]', "[db.local, 80, true, null, prod, a/b]"],
    [
      "yaml",
      "- §\n- §\n- §\n- §",
      '["10.0.0.1" "8080:80" "--flag" "it\'s"]',
      "- 10.0.0.1\n- 8080:80\n- --flag\n- it's",
    ],
    ["yaml", "[§, §, §, §, §, §]", "[1.10 0644 007 1e3 1/4 ##-Inf]", "[1.10, 420, 007, 1.0e+3, 0.25, -.inf]"],
    ["yaml", "a: §.§\nb: §:§", "[1 10]", 'a: "1.10"\nb: "1:10"'],
    ["yaml", "- §", '[{:a [1 "x,y"] 2 #{} "NO" nil}]', '- {a: [1, "x,y"], 2: [], "NO": null}'],
    ["yaml", 'a: "§"', "[{:a :b}]", 'a: "{:a :b}"'],
    ["yaml", "a: §", '[#inst "2026-01-31"]', 'a: "2026-01-31"'],
    ["yaml", "- !!str §", "[0644]", '- !!str "0644"'],
    ["yaml", "a: &§ !Ref 1\nb: *§", '["base"]', "a: &base !Ref 1\nb: *base"],
    ["yaml", "a: |\n  §\nb: 1", '["x\\n\\ny\\n"]', "a: |\n  x\n\n  y\n\nb: 1"],
    ["yaml", "a: |-\n  §\n", '["x\\n"]', "a: |\n  x\n\n"],
    ["yaml", "a: |\n    §\n", '[" x"]', "a: |4\n     x\n"],
    ["yaml", "a: >\n  §\n", '["x\\ny"]', "a: |\n  x\n  y\n"],
    ["yaml", "a: | # c\n  §\n", '["x\\ry"]', 'a: "x\\ry\\n" # c\n'],
    ["yaml", "a:\n  ¶\nb: ¶", '["x: 1\\n\\ny: 2" "[1,\\n 2]"]', "a:\n  x: 1\n\n  y: 2\nb: [1,\n 2]"],
    ["yaml", "a: ¶§¶", `["'" "it's"]`, "a: 'it''s'"],
    ["yaml", "  # §\na: 1 # §", '["x\\ny"]', "  # x\n  # y\na: 1 # x y"],
    ["json", "[§, §, §, §, §]", "[1.10 1. +5 12N 2.50M]", "[1.10, 1.0, 5, 12, 2.50]"],
    ["json", "{§: §}", "[80 {:a/b [\\c x #{1}]}]", '{"80": {"a/b":["c","x",[1]]}}'],
    ["json", '// "§\n[§ /* § */]', '["a\\n*/"]', '// "a\n// */\n["a\\n*/" /* a\n* / */]'],
    ["json", "{a: '§'}", '["it\'s"]', "{a: 'it\\'s'}"],
    ["toml", "§ = §", '["a.b" {:c [1 ##NaN] "d e" {}}]', '"a.b" = { c = [1, nan], "d e" = {} }'],
    ["toml", "[svc-§]\na = '§'", '["web" "C:\\\\x"]', "[svc-web]\na = 'C:\\x'"],
    ["edn", '[§ "§" :app/§ x-§ §-x]', "[:prod]", '[:prod ":prod" :app/prod x-prod :prod-x]'],
    ["edn", "[§ § §]", "[0644 nil #ig/ref {:a \\space}]", "[0644 nil #ig/ref {:a \\space}]"],
    ["shell", "§=§ run § §>f", '["A" "db:5432/x" "" 2]', "A=db:5432/x run '' '2'>f"],
    ["shell", "§ §", '["A=b"]', "'A=b' A=b"],
    ["shell", "echo $((§ + 1)) {1..§} ~/§", "[0644 3 :a]", "echo $((420 + 1)) {1..3} ~/a"],
    ["shell", "cat <<EOF\n§\nEOF\n", '["EOF"]', "cat <<END_1\nEOF\nEND_1\n"],
    ["dotenv", "A=§\nB=§\nC=§\n", '["x" "a b" "it\'s"]', "A=x\nB='a b'\nC=\"it's\"\n"],
    ["dotenv", "A=$HOME/§\nB=$HOME§\n", '["x" "a b"]', 'A=$HOME/x\nB="${HOME}a b"\n'],
    ["properties", "§=§", '["a b" " é=#"]', "a\\ b=\\ \\u00e9=#"],
    ["xml", "<§ §=§>§</§>", '["a" "b" "<\\"" "<\\""]', '<a b="&lt;&quot;">&lt;"</a>'],
    ["html", "<a title='§'>¶", '["<&\\"\'>"]', "<a title='&lt;&amp;&quot;&#39;&gt;'><&\"'>"],
  ])("%s %j with %s", (format, template, values, expected) => {
    expect(unchecked(format, template, values).text).toBe(expected);
  });

  it("writes a long YAML key as an explicit one", () => {
    const key = "k".repeat(2000);
    expect(parse(write("yaml", "- §: 1\n  b: {§: 2}\n", key))).toEqual([{ [key]: 1, b: { [key]: 2 } }]);
  });

  it("scans a very long word", () => {
    expect(unchecked("json", "¶", `["${"a".repeat(10_000_000)}"]`).text).toHaveLength(10_000_000);
  });

  it("escapes for bash's $'…'", () => {
    const scripts = ["it's \\n", "1"].map((value) => write("shell", "K=$'\\t§\\x9§'", value));
    expect(runShell("bash", scripts).slice(0, 2)).toEqual(["\tit's \\n\tit's \\n", "\t1\t1"]);
  });
});

describe("a value that its place cannot hold fails at its tag", () => {
  it.each<Case>([
    ["yaml", 'a: "C:\\§"', '["new"]', "1:8"],
    ["yaml", "a: *§", '["a b"]', "1:5"],
    ["yaml", "a: >=§", "[1]", "1:6"],
    ["yaml", 'a: "§', "[1]", "1:5"],
    ["yaml", "§: 1", "[[1]]", "1:1"],
    ["yaml", "a: §", "[#ig/ref :db]", "1:4"],
    ["json", "[§000]", "[5]", "1:2"],
    ["json", '["\\u00§"]', '["41"]', "1:7"],
    ["json", "[§]", "[##NaN]", "1:2"],
    ["json", "[§]", "[1/3]", "1:2"],
    ["json", "[§]", '[{:a 1 "a" 2}]', "1:2"],
    ["toml", "a = 1\nb = '§'", '["it\'s"]', "2:6"],
    ["toml", "a = §", "[9223372036854775808]", "1:5"],
    ["toml", "a = §", "[[nil]]", "1:5"],
    ["toml", "a = v§", "[1]", "1:6"],
    ["edn", ":a/§", '["b c"]', "1:4"],
    ["edn", "§5", "[1]", "1:1"],
    ["shell", "echo $§", '["HOME"]', "1:7"],
    ["shell", 'echo "\\§"', '["$"]', "1:8"],
    ["shell", "echo $((§))", '["a[$(id)]"]', "1:9"],
    ["shell", "export §=1", '["db-host"]', "1:8"],
    ["shell", "echo ${A_§}", '["a}"]', "1:10"],
    ["shell", "cat <<§\nx\n", '["x"]', "1:7"],
    ["shell", "echo `echo \\$ §`", '["x"]', "1:15"],
    ["dotenv", "A=§", '["it\'s $5"]', "1:3"],
    ["dotenv", "A=§:§", '["a b" "it\'s $5"]', "1:5"],
    ["yaml", "a: §:§", '["a b" "\\ud83d"]', "1:6"],
    ["shell", "§_§=1", '["A" "b c"]', "1:3"],
    ["dotenv", "A=$B/§", '["$5"]', "1:6"],
    ["dotenv", "§", '["A=1"]', "1:1"],
    ["properties", "a=C:\\§", '["new"]', "1:6"],
    ["xml", "<§/>", '["a b"]', "1:2"],
    ["xml", "<a>§</a>", '["\\u0007"]', "1:4"],
    ["xml", "<a>&§;</a>", '["lt"]', "1:5"],
    ["xml", "<?§ a?>", '["b c"]', "1:3"],
    ["xml", "<?a §?>", '["?>"]', "1:5"],
    ["html", "§", '["\\ud83d"]', "1:1"],
  ])("%s %j with %s", (format, template, values, place) => {
    const run = () => unchecked(format, template, values);
    expect(problemsOf(run)).toEqual([expect.stringContaining(`unsafe-place ${place} `)]);
    expect(outcome(run).problems[0]?.help).not.toHaveLength(0);
  });

  it("is secret if a part of the word that it quotes is", () => {
    expect(outcome(() => write("shell", "§¤=1", "-", "hunter2")).problems).toMatchObject([{ secret: true }]);
  });

  it("reports every tag, and a tag in a loop once", () => {
    const turn = piecesOf("a = '§'\nb = '§'\n", ["'"]);
    const problems = problemsOf(() => writePieces("toml", [...turn, ...turn], { validate: true, allowMissing: false }));
    expect(problems.map((problem) => problem.slice(0, 16))).toEqual(["unsafe-place 1:6", "unsafe-place 2:6"]);
  });
});

describe("nil", () => {
  it.each<Case>([
    ["json", '{"a": "§"}', "[nil]", '{"a": ""}'],
    ["json", "{§: 1}", "[nil]", '{"": 1}'],
    ["yaml", "a: x§", "[nil]", "a: x"],
    ["toml", "a = §", "[nil]", 'a = ""'],
    ["edn", '"§"', "[nil]", '""'],
    ["shell", "A=§", "[nil]", "A=''"],
    ["html", "<§>", "[nil]", "<>"],
  ])("in %s %j is an error, or with allowMissing empty text", (format, template, values, expected) => {
    expect(problemsOf(() => unchecked(format, template, values))).toEqual([expect.stringMatching(/^nil-value/)]);
    expect(unchecked(format, template, values, true).text).toBe(expected);
  });
});

describe("secret ranges", () => {
  it.each<Case>([
    ["json", '[§, ¤, "a¤"]', '["x\\"y"]', '"x\\"y"|x\\"y'],
    ["yaml", "a: x¤§¤\nb: §", '["p: q"]', '"xp: qp: qp: q"'],
    ["yaml", "a: |\n  §\n  ¤\n", '[" p" "q\\nr"]', "q\n  r"],
    ["shell", "cat <<EOF\n¤\nEOF\n§", '["EOF"]', "EOF"],
  ])("cover what was written for a secret in %s %j", (format, template, values, expected) => {
    const { text, secretRanges } = unchecked(format, template, values);
    expect(secretRanges.map((range) => text.slice(...range)).join("|")).toBe(expected);
  });
});

it.each(FORMAT_NAMES.filter((name) => name !== "text"))("%s keeps to the output-bytes limit", (format) => {
  const limits = { ...DEFAULT_LIMITS, "output-bytes": 100 };
  const run = () => withLimits(limits, () => write(format, 'A="§§"', "x".repeat(60)));
  expect(problemsOf(run)).toEqual([expect.stringMatching(/^limit .*output-bytes/)]);
});
