// What each format for a program writes in each place, and what it refuses. These need no program but Node.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { encodeValue } from "../../../src/formats/formats.js";
import { fuzzRuns, mutated } from "../../support/mutate.js";
import { edn, outcome, problemsOf, write } from "../harness.js";
import { awkwardText } from "./samples.js";

const r = String.raw;

/** A template, its values as an EDN vector, and the output, or a pattern of the refusal with its place. */
const CASES = {
  "env-file": [
    ["A=§", r`[" it's \"$a\" #b "]`, `A= it's "$a" #b `],
    ["§_B=§\r\n", "[:a 5]", "a_B=5\r\n"],
    ["# §\nA=§", r`["a\nb" ""]`, "# a\n# b\nA="],
    ["A=§", r`["a\nB=1"]`, /1:3 .*line break/],
    ["§=1", '["a b"]', /1:1 .*name/],
    ["§", '["A=1"]', /1:1 .*name/],
    ["A=§", "[[1 2]]", /1:3 .*vector/],
    ["A=§", `["${"x".repeat(70_000)}"]`, /1:3 .*64 KiB/],
  ],
  ini: [
    ["[§]\n§ = §", r`["a b" :c "C:\\d#e %f"]`, "[a b]\nc = C:\\d#e %f"],
    ["a = x § y", '[" b "]', "a = x  b  y"],
    ["a = § ; §", r`["b" "c\nd"]`, "a = b ; c d"],
    ["a=§", '["#fff"]', "a=#fff"],
    ["a = §", '["#fff"]', /1:5 .*#/],
    ["a = §#b", '[""]', /1:5 .*#/],
    ["a = §", '["b;c"]', /1:5 .*;/],
    ["a = §", '["b "]', /1:5 .*white space/],
    ["a = §", `["'b'"]`, /1:5 .*quote/],
    ['a = "§"', r`["b\"c"]`, /1:6 .*quote/],
    ["a = b\n  §", r`["c\nd"]`, /2:3 .*line break/],
    ["§ = 1", '["a:b"]', /1:1 .*key/],
    ["[§]", '["a]"]', /1:2 .*section/],
    ["[§]", '[""]', /1:2 .*empty/],
  ],
  systemd: [
    ["Environment=A=§ B=§", '["-a -b" "50%h$c"]', 'Environment="A=-a -b" B=50%%h$c'],
    ["Environment=§", '[{:A "b c" :D 1}]', 'Environment="A=b c" D=1'],
    ["Environment=§ §=1", '[["A=b" "C="] :D]', "Environment=A=b C= D=1"],
    ["Environment=§", '["word"]', /1:13 .*NAME=value/],
    ["Environment=§=1", '["a-b"]', /1:13 .*name/],
    ["ExecStart=/a § § §", '["$b" ";" ""]', 'ExecStart=/a $$b ";" ""'],
    ["ExecStart=/a §", '[["b c" :d 1]]', 'ExecStart=/a "b c" d 1'],
    ["ExecStart=-§ x", '[["/a b$" "$c"]]', 'ExecStart="-/a b$" $$c x'],
    ["ExecStart=:/a § ; /b §", '["$c"]', "ExecStart=:/a $c ; /b $$c"],
    ["ExecStart=/a ${A_§} %i§", '["b"]', "ExecStart=/a ${A_b} %ib"],
    ["ExecStart=/a \\\n# §\n  §", r`["b\nc" "#d"]`, 'ExecStart=/a \\\n# b\n# c\n  "#d"'],
    ["Exec§=/a §", '["Stop" "b c"]', 'ExecStop=/a "b c"'],
    ["ExecStart=§", '["-/a"]', /1:11 .*prefix/],
    ["ExecStart=§", '["/a --b"]', /1:11 .*one word/],
    ["ExecStart=/a $§", '["b"]', /1:15 .*\$/],
    ["ExecStart=/a \\§", '["n"]', /1:15 .*backslash/],
    ["ExecStart=/a --b=§", "[[1 2]]", /1:18 .*vector/],
    ["Description=§", r`["a \"b\" 5% $c\\d"]`, r`Description=a "b" 5%% $c\d`],
    ["CPUQuota=§\nMemoryMax=§%", '["50%" 80]', "CPUQuota=50%\nMemoryMax=80%"],
    ["After=§", '[["a.service" "b.target"]]', "After=a.service b.target"],
    ["StandardInputText=§", r`["a\\n"]`, r`StandardInputText=a\\n`],
    ["After=§", '[["a b"]]', /1:7 .*white space/],
    ["Description=%§", '["h"]', /1:14 .*specifier/],
    ["Description=§", r`["a\\"]`, /1:13 .*backslash/],
    ["Description=§", '[" a"]', /1:13 .*white space/],
    ["Description=a\\\n§", '["#b"]', /2:1 .*comment/],
    ["[§]", '["a]"]', /1:2 .*name/],
    ["§", '["User=root"]', /1:1 .*Name=value/],
  ],
  nginx: [
    ["a § § §;", '["b; c" "" :d]', 'a "b; c" "" d;'],
    ["a §;", '[["b" "c d" 80]]', 'a b "c d" 80;'],
    ["a /§/$b; # §", r`["c d" "e\nf"]`, 'a "/c d/$b"; # e f'],
    ["a '§' $b§;", `["it's" "c"]`, "a 'it\\'s' ${b}c;"],
    ["location ~ § {}", r`["\\.php$"]`, r`location ~ \.php$ {}`],
    ["location ~ § {}", '["^/a{2}$"]', 'location ~ "^/a{2}$" {}'],
    ["if ($a ~ §) {} if ($a = §) {}", '["b$" "c d"]', 'if ($a ~ b$) {} if ($a = "c d") {}'],
    ["map $a $b { § §; }", '["~c$" "d e"]', 'map $a $b { ~c$ "d e"; }'],
    ["map $a $b { § 1; }", '["include"]', /1:13 .*key/],
    ["a §;", '["b$c"]', /1:3 .*variable/],
    ["a §;", '["5$"]', /1:3 .*variable/],
    ["a $§;", '["b"]', /1:4 .*variable's name/],
    ["a $http_§;", '["b"]', /1:9 .*variable's name/],
    ['a "\\§";', '["n"]', /1:5 .*backslash/],
    ['a "§";', "[[1 2]]", /1:4 .*vector/],
    ["§\na b;", '["gzip on;"]', /1:1 .*directive/],
    ["a §;", `["${"x".repeat(5000)}"]`, /1:3 .*4 KiB/],
    [
      'a_by_lua_block { f("}§", §) } b §;',
      r`["$c\"" {:d [1 nil]} "e f"]`,
      r`a_by_lua_block { f("}$c\"", {["d"] = {1, nil}}) } b "e f";`,
    ],
    ["a_by_lua_block { f([[§]]) }", '["b"]', /1:22 .*long brackets/],
  ],
  hcl: [
    [
      "a = §",
      '[{:b [1 nil true] "c/d" "${e}" :for 0644}]',
      'a = { b = [1, null, true], "c/d" = "$${e}", "for" = 420 }',
    ],
    ['resource "a" § {\n  § = { § = § }\n}', '[:b :c "d e" "3"]', 'resource "a" "b" {\n  c = { "d e" = "3" }\n}'],
    ['a = "§${var.§}§"', r`["b$" "c" "\"\n%{"]`, 'a = "b${"$"}${var.c}\\"\\n%%{"'],
    ["a = b == § ? § : c", '["d"]', 'a = b == "d" ? "d" : c'],
    ["a = <<END\n§\nEND\nb = §", r`["c\nEND\n\\" "d"]`, 'a = <<END\nc\n${""}END\n\\\nEND\nb = "d"'],
    ["a = <<-END\n  §\n  END", r`["b\n c\n\nd\n"]`, "a = <<-END\n  b\n   c\n\n  d\n\n  END"],
    ["a = 1 /* § */ # §", r`["*/" "b\nc"]`, "a = 1 /* * / */ # b c"],
    ["§ = 1", '["a b"]', /1:1 .*name/],
    ["a = §0", "[1]", /1:5 .*part of a value/],
    ["a = §.example.com", '["b"]', /1:5 .*part of a value/],
    ["a = §", r`["e\u0301"]`, /1:5 .*NFC/],
    ["a = §", "[##Inf]", /1:5 .*infinity/],
    ["a = <<§\nb\nEND", '["END"]', /1:7 .*terminator/],
  ],
};

describe.each(Object.entries(CASES))("%s", (format, cases) => {
  test.each(cases)("%j", (template, values, expected) => {
    const run = () => write(format, template, ...edn(values).toArray());
    if (typeof expected === "string") expect(run()).toBe(expected);
    else expect(problemsOf(run)).toEqual([expect.stringMatching(new RegExp(`^unsafe-place ${expected.source}`))]);
  });

  test("any template is written with every tag filled, or refused", () => {
    const templates = mutated(
      cases.map(([template]) => template),
      ["§", '"', "'", "\\", "\n", "\\\n", "{", "}", "${", "<<", "[", "#", ";", "=", "/*", "$", "%"],
    );
    fc.assert(
      fc.property(templates, awkwardText, (template, value) => {
        const { result = "", problems } = outcome(() => write(format, template, value));
        expect(result).not.toContain("\0");
        expect(problems.filter(({ span }) => template[span.start] !== "§")).toEqual([]);
      }),
      fuzzRuns(500),
    );
  });
});

test.each([
  ["env-file", '{:db {:host "a b"} :on true}', "DB_HOST=a b\nON=true\n"],
  ["ini", '{:db {:host "a b" :user ""} :top 1}', "top = 1\n\n[db]\nhost = a b\nuser =\n"],
  ["hcl", "{:a [1 2] :b {:c [{:d nil}]}}", "a = [1, 2]\nb = {\n  c = [\n    {\n      d = null\n    },\n  ]\n}\n"],
])("data as a whole %s file", (format, data, text) => {
  expect(encodeValue(format, edn(data))).toBe(text);
});

test.each([
  ["env-file", r`{:a "b\nc"}`, "line break, at [:a]"],
  ["ini", '{:a {:b "c;"}}', "at [:a :b]"],
  ["ini", "{:a {:b {:c 1}}}", "at [:a :b]"],
  ["ini", "[1]", "made from a map"],
  ["hcl", '{"a b" 1}', "cannot be a name"],
  ["hcl", "1", "made from a map"],
  ["systemd", "{}", "data alone"],
  ["nginx", "{}", "data alone"],
])("%s cannot be made from %s", (format, data, message) => {
  expect(problemsOf(() => encodeValue(format, edn(data)))).toEqual([expect.stringContaining(message)]);
});
