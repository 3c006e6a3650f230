// Which values get the `unescaped-value` warning. A warning on a right template is as much a fault as a missing one.
import fc from "fast-check";
import { load } from "js-yaml";
import { describe, expect, test } from "vitest";
import { unmarked } from "../../../src/diagnostics/user-text.js";
import { innerFileMisreadings } from "../../../src/formats/misreading/inner-files.js";
import { misreadingFinder } from "../../../src/formats/misreading/misreading.js";
import { fuzzRuns, mutated } from "../../support/mutate.js";
import { edn, piecesOf } from "../harness.js";
import { awkwardText } from "./samples.js";

const flag = (format) => `:format :${format}`;
const warnings = (dest, template, values, writtenAs = "text") =>
  misreadingFinder(dest, writtenAs)(piecesOf(template, values), flag);

/** A destination, a template, the values that are read right there, and those that are not. */
const CASES = [
  ["a.json", '{"a": "§"}', ["plain", "it's $5 <b>", "", "grüße", edn(":prod"), 5n], ['a"b', "C:\\temp", "a\nb"]],
  [
    "a.json",
    '{"a": §}',
    ["3000", "true", "null", '"x"', '{"b": [1, 2]}', 5n, edn("1.10"), edn("[]")],
    ["word", "1.10", "", edn("[1 2]"), edn(":a")],
  ],
  ["a.json", '{"a": [§]}', ['"x", "y"', "1, 2", ""], ["x, y"]],
  ["a.json", '{"a": 1§ "b": 2}', [","], []],
  ["a.json", '{"a": §000, "b": 0.§}', [5n, "5"], ["x"]],
  ["a.json", '{\n  §\n  "z": 1\n}', ['"a": 1,', ""], ["word"]],
  ["a.json", "{§: 1}", ['"a"'], ["a"]],
  ["a.json", "// §\n{}", ['it\'s "x"', "a\n// b"], ["a\nb"]],
  ["a.json", "{} /* § */", ["a\nb", "a\tb"], ["a */ b"]],
  [
    "a.yaml",
    "a: §\n",
    [
      "3000",
      "0.5",
      "true",
      "512Mi",
      "two words",
      "a:b",
      "a#b",
      "http://x/?a=b",
      "2026-01-31",
      "1.2.3",
      ".",
      "-x",
      "pem\n",
      '["a","b"]',
      "'x: y'",
      "\n  b: 1",
      "a\tb",
      5n,
      edn("0644"),
      edn("1.10"),
      edn("[]"),
      edn(":prod"),
      true,
    ],
    [
      "1.10",
      "0644",
      "1e3",
      "0x1F",
      "NO",
      "on",
      "null",
      "~",
      "",
      "a: b",
      "a #b",
      "*x",
      "@x",
      "{x}",
      " a",
      "a\nb",
      "22:22",
      edn("[1 2]"),
      edn("{:a 1}"),
    ],
  ],
  ["a.yaml", 'a: "§"', ["NO", "1.10", "it's", "a: b #c", "", "a\tb"], ['a"b', "a\\b", "a\nb"]],
  ["a.yaml", "a: '§'", ['a"b\\', "it''s"], ["it's", "a\nb"]],
  ["a.yaml", "a: run §", ["", "NO", "--x=1", "*"], ["a: b", "#c"]],
  ["a.yaml", "a: §.§", [1n], [10n]],
  ["a.yaml", "a: §.0", [1n], []],
  ["a.yaml", "a: [§]", ["a, b", "a", ""], ["NO"]],
  ["a.yaml", "a: [x, §]", ["a", "http://a"], ["a,b"]],
  ["a.yaml", "§: 1", ["a", "8080", "a.b/c"], ["a: b", "no"]],
  ["a.yaml", "a: |\n  §\nb: 1", ["a: b #c", "", "a\n  b", "NO"], ["a\nb"]],
  ["a.yaml", "a: >-\n  x §\n  y", ["", '"', " a"], ["a\nb"]],
  ["a.yaml", "a:\n  §\nb: 1", ["c: 1", "c: 1\n  d: 2", ""], ["c: 1\nd: 2"]],
  ["a.yaml", "a: 1 # §", ["NO", "a: b", ""], ["a\nb"]],
  ["a.yaml", "a: &§ 1", ["x", "x.y"], []],
  ["compose.yaml", "a: §", ["a$", "5$ each", "$1"], ["a$b", "${TAG}", "a$$b", "NO"]],
  ["a.toml", 'a = "§"', ["it's", "a\tb", ""], ['a"b', "a\\b", "a\nb"]],
  ["a.toml", "a = '§'", ['a"b\\'], ["it's"]],
  ["a.toml", 'a = """\n§"""', ['say "hi" ', "a\nb", " a", ""], ["a\\b"]],
  [
    "a.toml",
    "a = §",
    ["3000", "true", "2026-01-31", '["a", "b"]', '"x"', 5n, edn("1.10")],
    ["word", "1.10", "", edn("[1 2]")],
  ],
  ["a.toml", "[§]\n§ = 1", ["a", "a.b"], ["a b"]],
  ["a.toml", "§\n", ["a = 1\n[b]", "", "# note"], ["two words"]],
  [
    "a.edn",
    "{:a §}",
    [edn('{:b ["c" :d]}'), edn(":k"), edn("sym"), 5n, "3000", ":k", "my.ns/f", '"x"', "true"],
    ["two words", "localhost", "1.10", "", "[a"],
  ],
  ["a.edn", '{:a "§"}', ["a\nb", edn(":k"), "it's"], ['a"b', "a\\b"]],
  ["a.edn", "{:§ 1}", ["a", "a/b"], ["a b"]],
  ["a.sh", "run § x", ["-a -b", "", "*.txt", "~/x", "'a b'", "a=b", "a#b"], ["a;b", "$HOME", "it's", "a&b", "#a"]],
  ["a.sh", "export A=§", ["a", "", "*", "'a b'", "#a"], ["a b", "a$b"]],
  ["a.sh", 'A="§"', ["a b; it's", "C:\\temp", "^a$", "a\nb", "'a'"], ['a"b', "a$b", "`a`", "a\\"]],
  ["a.sh", "A='§'", ['a"$b\\'], ["it's", "'a"]],
  ["a.sh", "§\n", ["a | b > $c", ""], []],
  ["a.sh", "cat <<END\n§\nEND\n", ['"it\'s"', "a\nb"], ["$a"]],
  ["a.sh", "echo $((§ + 1))", ["a", 5n], []],
  [
    ".env",
    "A=§",
    ["a", "", "http://a/?b=c", "*", '"a b"', "grüße", "a!"],
    ["a b", "a#b", "a$b", "a\nb", "it's", "a&b"],
  ],
  [".env", 'A="§"', ["a b #c", "it's", "a\nb"], ['a"b', "a$b"]],
  [".env", "A='§'", ['a"$b'], ["it's"]],
  [".env", "§\n", ["A=1\nB=2"], []],
  ["a.properties", "a=§", ["a b=c:#", "grüße", "", "a,\\\n b"], ["C:\\temp", "a\nb", " a"]],
  ["a.properties", "§=1", ["a.b"], ["a b", "a:b"]],
  ["a.xml", "<a>§</a>", ['a > b "it\'s"', "a &amp; b", "a\nb"], ["a & b", "a<b"]],
  ["a.xml", '<a b="§"/>', ["it's >"], ['a"b', "a&b"]],
  ["a.xml", "<a>\n  §\n</a>", ["<b>c</b>"], ["a & b"]],
  ["a.xml", "<a §/>", ['b="c"', ""], []],
  ["a.xml", "<a><![CDATA[§]]><!-- § --></a>", ["a & <b>"], ["]]>", "a--b"]],
  ["a.html", "<p>§</p>", ['Tom & Jerry\'s "show"', "a < b"], ["<b>", "a<b"]],
  ["a.html", '<a href="§">', ["/?a=1&b=2", "it's"], ['a"b']],
  ["a.html", "<script>a = §</script>", ['{"a": "<b>"}'], ["</script>"]],
  ["a.service", "Environment=A=§", ["a", "", "a$b", "50%", '"a b"', "a;b"], ["a b", "50%h", "it's", "a\\b", "a\nb"]],
  ["a.service", 'Environment="A=§"', ["a b", "it's"], ['a"b', "a%2Fb"]],
  ["a.service", "Environment=§", ["A=1 B=2", '"A=a b" B=2', ""], ["A=a b"]],
  [
    "a.service",
    "ExecStart=§",
    ["/bin/a -b c", "-/bin/a", "/bin/sh -c 'a b'", "/bin/kill $MAINPID"],
    ["/bin/a ${B}", "/bin/a ; b", "/bin/a it's", edn('["a" "b"]')],
  ],
  ["a.service", "ExecStart=/bin/a § --b=§", ["a", ""], ["a b", "a$b"]],
  ["x/a.timer.d/b.conf", "Description=§", ['it\'s "a" $b; c\\d', "100% sure", " a"], ["a\nb", "%h", "a\\"]],
  ["a.slice", "CPUQuota=§", ["50%"], []],
  ["a.service", "[Service]\n§\n", ["User=a\nGroup=%i"], []],
  [
    "nginx.conf",
    "listen §;",
    [
      "80 default_server",
      "[::]:80",
      "$host$request_uri",
      "${host}",
      "$my_pool",
      "/$1",
      '"a;b" c',
      "a#b",
      "~\\.php$",
      "it's",
    ],
    ["a; b", "a {", "#a", "pa$word", "", '"a', edn('["a" "b"]')],
  ],
  ["nginx.conf", "listen 80 §;", [""], []],
  ["nginx.conf", 'set $own 1; add_header A "§";', ["a; b 'c' {#}", "$own", ""], ['a"b', "$other", "a\\n"]],
  ["nginx-a.conf", "server {\n  §\n}", ["gzip on;\nroot /a;", ""], []],
  ["nginx.conf", 'a_by_lua_block { f("§", §) }', ["a;b", "$x"], ['a"b']],
  [
    "a.ini",
    "a = §",
    ["a b", "", "a#b", "it's", "C:\\a\\", '"a;b"', "a\n  b", "50%", edn("[1 2]")],
    ["a;b", "a #b", "#fff", " a", "a ", '"a', "a\nb"],
  ],
  ["a.ini", 'a = "§"', ["a;b", " a "], ['a"b']],
  ["a.ini", "[§]\n§ = 1", ["a b"], ["a]", "a=b"]],
  ["a.tfvars", 'a = "§"', ["it's $5 {a} 50%", "a\tb", ""], ["a${b}", "%{a}", 'a"b', "a\\b", "a\nb"]],
  [
    "a.tf",
    "a = §",
    ["3", "true", '["a", "b"]', "var.a", "aws_vpc.a.id", "list(string)", 5n],
    ["t3.micro", "word", "1.10", "", edn('["a" "b"]')],
  ],
  ["a.tf", 'resource "a" § {\n  b = var.§\n}', ["c"], ["c d"]],
  ["a.tf", "a = <<-END\n  §\n  END\n", ['"a"\nb\\', "", " a"], ["${a}", "a\nEND\nb"]],
];

describe.each(CASES)("%s with %j", (dest, template, right, wrong) => {
  const isWarned = (value) => warnings(dest, template, [value]).length > 0;
  test("is quiet for what is read right, and warns of the rest", () => {
    expect({ warned: right.filter(isWarned), missed: wrong.filter((value) => !isWarned(value)) }).toEqual({
      warned: [],
      missed: [],
    });
  });
});

test("a name that suggests nothing else needs no pieces", () => {
  const quiet = [
    ["a.txt", "text"],
    ["a.conf", "text"],
    ["a.yaml", "yaml"],
    ["composer.yaml", "yaml"],
    ["-", "text"],
  ];
  for (const [dest, writtenAs] of quiet) expect(misreadingFinder(dest, writtenAs)).toBeUndefined();
});

test.each(["compose.yml", "a/compose.prod.yaml", "docker-compose.yml", "docker-compose.ci.yml"])(
  "%s, written as YAML, warns only of a variable in a value",
  (dest) => {
    const problems = warnings(dest, "§: 1 # §\na: §\nb: [¤, ¶]\n", ["a$b: c"], "yaml");
    expect(problems.map(({ code, span, secret }) => [code, span.start, secret])).toEqual([
      ["unescaped-value", 12, false],
      ["unescaped-value", 18, true],
    ]);
    expect(problems[0].help[0]).toContain(":format :compose");
    expect(problems[1].message).not.toContain("$");
  },
);

test("a missing value is no misreading", () => {
  expect(warnings("a.json", '{"a": §}', [null])).toEqual([]);
});

describe("a file in a block scalar", () => {
  const inner = (template, ...values) => innerFileMisreadings(piecesOf(template, values));

  test("is judged by its own format", () => {
    const [problem, ...rest] = inner('data:\n  app.json: |\n    {"a": "§",\n     "b": "§"}\n  b: §\n', "fine", 'a"b');
    expect([problem.span.start, rest]).toEqual([46, []]);
    expect(unmarked(problem.help[0])).toContain('(porter/render "app.json")');
  });

  test.each([
    ['"nginx.conf": |-\n  server_name §;\n', ["a; b"], 1],
    ["- §.yaml: |\n    a: §\n", ["app", "NO"], 1],
    ["§: |\n  a=§\n", ["a.properties", "C:\\a"], 1],
    ["app.json: |\n  §\n", ['{"a": "b"} x'], 0],
    ["app.yaml: |\n  a:\n    §\n", ["b: 1\nc: 2"], 0],
    ["app.yaml: |\n  a: §\n", [edn(":prod")], 0],
    ['notes.txt: |\n  "§"\n', ['a"b'], 0],
    ['script: |\n  app.json: |\n    "§"\n', ['a"b'], 0],
  ])("%j with %j", (template, values, count) => {
    expect(inner(template, ...values)).toHaveLength(count);
  });
});

test("no template and no value makes it throw", () => {
  const templates = mutated(
    CASES.map(([, template]) => template),
    ["§", '"', "'", "\\", "\n", "{", "}", "${", "<<", "[", "\0", "#", "a.json: |\n  "],
  );
  const dest = fc.constantFrom(...new Set(CASES.map(([name]) => name)));
  fc.assert(
    fc.property(dest, templates, awkwardText, (name, template, value) => {
      for (const { span } of warnings(name, template, [value])) expect(template[span.start]).toBe("§");
    }),
    fuzzRuns(2000),
  );
});

test.each([
  ["a.json", '{"a": "§"}', JSON.parse],
  ["a.yaml", 'a: "§"', load],
  ["a.yaml", "a: x§y", load],
])("in %s, %s is read back whenever it is quiet", (dest, template, read) => {
  const text = awkwardText.filter((value) => /^[ -~\n]*$/.test(value));
  fc.assert(
    fc.property(text, (value) => {
      fc.pre(warnings(dest, template, [value]).length === 0);
      const want = template.includes("x§y") ? `x${value}y` : value;
      expect(read(template.replace("§", () => value))).toEqual({ a: want });
    }),
    fuzzRuns(500),
  );
});
