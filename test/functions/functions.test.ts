import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PorterError, renderString } from "../../src/index.js";
import { fuzzRuns } from "../support/mutate.js";
import { hasProgram, scratch } from "../support/shell.js";
import { answerOf, complaintOf, errorOf, printed, textOf } from "./harness.js";

test.each([
  ["(porter/json {:a [1 nil]})", '{"a":[1,null]}'],
  ['(porter/yaml {:a {:b "x\\ny\\n"}})', 'a:\n  b: "x\\ny\\n"'],
  ["(porter/toml {:a {:b [{:c 1} {}]}})", "[[a.b]]\nc = 1\n\n[[a.b]]"],
  ['(porter/indent 2 "a\\n\\nb\\r\\nc\\n")', "a\n\n  b\r\n  c\n"],
  ['(porter/base64 "é")', "w6k="],
  ['(porter/sha256 "abc")', "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"],
  ['(porter/from-base64 "Z3LD\\r\\nvMOfZQ==\\n")', "grüße"],
  ['(porter/from-base64 "77u/YQ==")', "\ufeffa"],
  [`(porter/url-encode "a b+c/!'()*-._~é")`, "a%20b%2Bc%2F%21%27%28%29%2A-._~%C3%A9"],
  ['(porter/shell "plain")', "plain"],
  ['(porter/shell "")', "''"],
  ['(porter/dns-name "_Fix/Café  menu!")', "fix-cafe-menu"],
  ['(porter/dns-name "xn--a")', "xn--a"],
  ["(porter/dns-name :web/api)", "web-api"],
])("%s gives %j", (code, expected) => {
  expect(textOf(code)).toBe(expected);
});

test.each([
  ['(mapv #(porter/default % 1) (list nil "" [] {} #{} () [:nope]))', "[1 1 1 1 1 1 1]"],
  ['(mapv #(porter/default % 1) (list false 0 " " [nil]))', '[false 0 " " [nil]]'],
  ["(first (porter/default (range) 1))", "0"],
  ['(mapv #(porter/required % "m") [false 0])', "[false 0]"],
  ['(porter/from-json "{\\"a\\": [1.10, null, 12345678901234567890]}")', "{:a [1.10 nil 12345678901234567890]}"],
  ['(porter/from-json "7")', "7"],
  ['(porter/from-yaml "a: &x {80: no}\\nb: *x")', '{:a {:80 "no"}, :b {:80 "no"}}'],
  ['(porter/from-yaml "")', "nil"],
])("%s is %s", (code, expected) => {
  expect(printed(code)).toBe(expected);
});

test.each([
  ["(porter/json)", "(porter/json value) takes 1 argument, and was given 0"],
  ["(porter/indent 1)", "(porter/indent n text) takes 2 arguments, and was given 1"],
  ["(porter/render)", "(porter/render partial format?) takes 1 or 2 arguments, and was given 0"],
  ["(clj-yaml.core/parse-string)", "takes at least 1 argument, and was given 0"],
  ["(porter/base64 nil)", "porter/base64 needs text, and was given nil"],
  ["(porter/sha256 {})", "porter/sha256 needs text, and was given a map"],
  ['(porter/indent "a" 2)', 'porter/indent needs a count of spaces first, and was given a string ("a")'],
  ['(porter/indent -1 "a")', "porter/indent needs a count of spaces first, and was given an integer (-1)"],
  ["(porter/env :home)", "needs a variable's name as a string"],
  ['(porter/render "a" :jsno)', "needs the name of a format second, and was given a keyword (:jsno)"],
  ['(porter/required "" "set a tag")', "set a tag"],
  ['(porter/dns-name "-_-")', "needs text with a letter from a to z or a digit in it"],
  ['(porter/from-base64 "YQ")', "needs Base64"],
  ['(porter/from-base64 "Y Q=")', "needs Base64"],
  ['(porter/from-base64 "-_-_")', "needs Base64"],
  ['(porter/from-base64 "YQ==YQ==")', "needs Base64"],
  ['(porter/from-base64 "/w==")', "these bytes are not UTF-8"],
  ['(porter/from-json " ")', "needs JSON"],
  ['(porter/from-json "[1,\\n x]")', "needs JSON, but at line 2, column 2 of the text: expected a value"],
  ['(porter/from-yaml "a: [")', "needs YAML, but at line 1"],
])("%s fails at the call", (code, expected) => {
  const [diagnostic] = errorOf(code).diagnostics;
  expect(diagnostic).toMatchObject({
    code: "call-failed",
    file: "<template>",
    message: expect.stringContaining(expected),
  });
});

test.each(['(porter/shell "a\\u0000")', '(porter/url-encode (subs "😀" 1))'])("%s cannot be encoded", (code) => {
  expect(complaintOf(code)).toMatch(/^cannot-encode/);
});

test.each([
  ...["json", "yaml", "toml", "base64", "sha256", "shell", "url-encode", "dns-name"].map((name) => `${name} X`),
  ...["from-json", "from-yaml", "from-base64", "file-base64", "env", "render"].map((name) => `${name} X`),
  ...['indent X "a"', 'render "a" X', 'semver? X "1"', 'semver? "1" X', "cidr-host X 1", 'cidr-subnet "::/0" 1 X'],
])("(porter/%s) names the path of a missing X", (call) => {
  expect(complaintOf(`(porter/${call.replace("X", "[:db :nope]")})`)).toMatch(/^missing-value: .*:nope/);
});

test("required names the path of a missing value too", () => {
  expect(errorOf('(porter/required [:image :tag] "set a tag")').message).toMatch(/set a tag[\s\S]*\[:image :tag\]/);
});

test("env gives the default only for a variable that is not set", () => {
  const options = { allowEnv: ["PATH", "PORTER_UNSET"] };
  expect(printed('[(porter/env "PORTER_UNSET" nil) (string? (porter/env "PATH" 1))]', options)).toBe("[nil true]");
});

describe("a secret", () => {
  const data = '{:secrets {:pw "{\\"hunter2\\": [hunter2, *hunter2", :none ""}}';

  test.each([
    ...["from-json", "from-yaml", "from-base64"].map((name) => `(porter/${name} [:secrets :pw])`),
    '(porter/semver? [:secrets :pw] "1")',
    "(porter/cidr-host [:secrets :pw] 1)",
    "(porter/merge [:secrets :pw])",
    '(porter/required nil (str "bad " [:secrets :pw]))',
    "(cheshire.core/parse-string [:secrets :pw])",
    "(clj-yaml.core/parse-string [:secrets :pw])",
  ])("stays out of the error of %s", (code) => {
    const { message, diagnostics } = errorOf(code, { data });
    expect(message).toContain("<secret>");
    expect(JSON.stringify([message, diagnostics])).not.toContain("hunter2");
  });

  test("that is required does not hide the author's message", () => {
    expect(complaintOf('(porter/required [:secrets :none] "set a password")', { data })).toContain("set a password");
  });
});

describe("limits", () => {
  const doubling = "(nth (iterate (fn [x] {:a x :b x}) 1) 40)";

  test.each([
    ['(porter/indent 9999999999 "a\\nb")', {}, "output-bytes"],
    ['(porter/url-encode (apply str (repeat 400 " ")))', { "output-bytes": 1000 }, "output-bytes"],
    ...["porter/json", "porter/merge", "cheshire.core/encode", "clj-yaml.core/generate-string"].map((name) => [
      `(count (${name} ${doubling}))`,
      { steps: 5000 },
      "steps",
    ]),
    ...["porter/from-json", "porter/from-yaml", "cheshire.core/decode", "clj-yaml.core/parse-string"].map((name) => [
      `(count (${name} "${"[".repeat(30)}${"]".repeat(30)}"))`,
      { depth: 20 },
      "depth",
    ]),
  ])("stop %s", (code, limit, name) => {
    const { message, diagnostics } = errorOf(code, { limit });
    expect(diagnostics[0]).toMatchObject({ code: "limit", file: "<template>" });
    expect(message).toContain(name);
  });

  test("a map that holds itself ends the merge", () => {
    const data = "{:a {:in [:a]}}";
    expect(() => renderString("{{(count (porter/merge [:a] [:a]))}}", {}, { data })).toThrow(PorterError);
  });
});

const anyText = fc.oneof(fc.string({ unit: "binary" }), fc.string()).filter((text) => !text.includes("\0"));

test("from-base64 undoes base64", () => {
  const undoes = (text) => answerOf("porter/from-base64", answerOf("porter/base64", text)) === text;
  fc.assert(fc.property(anyText, undoes), fuzzRuns(300));
});

test("dns-name gives a label, leaves a label alone, and keeps long names apart", () => {
  const check = (text) => {
    const name = answerOf("porter/dns-name", `${text}a`);
    expect(name).toMatch(/^[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?$/);
    expect(answerOf("porter/dns-name", name)).toBe(name);
    expect(answerOf("porter/dns-name", `${text}b`)).not.toBe(name);
  };
  fc.assert(fc.property(fc.oneof(anyText, fc.string({ minLength: 60, maxLength: 150 })), check), fuzzRuns(300));
});

test("sh reads what shell gives as one word", () => {
  const texts = fc.sample(anyText, fuzzRuns(300));
  const folder = scratch({ "t.sh": `printf '%s\\0' ${texts.map((text) => answerOf("porter/shell", text)).join(" ")}` });
  expect(folder.run("sh t.sh").stdout.split("\0").slice(0, -1)).toEqual(texts);
});

test.runIf(hasProgram("helm"))("url-encode and base64 agree with Helm's urlquery and b64enc", () => {
  const texts = fc.sample(fc.oneof(fc.string(), fc.string({ unit: "grapheme-composite" })), fuzzRuns(300));
  const folder = scratch({
    "Chart.yaml": "{apiVersion: v2, name: c, version: 1.0.0}",
    "values.yaml": JSON.stringify({ texts }),
    "templates/t.yaml": 'answers: "{{range .Values.texts}}{{urlquery . | replace "+" "%20"}} {{b64enc .}},{{end}}"',
  });
  const answers = /answers: "(.*),"/.exec(folder.run("helm template .").stdout)[1].split(",");
  const ours = texts.map((text) => `${answerOf("porter/url-encode", text)} ${answerOf("porter/base64", text)}`);
  expect(ours).toEqual(answers);
});
