// `recorded.json` holds what cheshire 5.11 and clj-yaml 0.7.2 give for each call. Where Debian's libcheshire-clojure
// and libclj-yaml-clojure are installed, they are asked again, and about drawn data too.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../support/mutate.js";
import { hasProgram, scratch } from "../support/shell.js";
import { complaintOf, printed, textOf } from "./harness.js";

const RECORDED = JSON.parse(readFileSync(join(import.meta.dirname, "recorded.json"), "utf8"));

const JARS =
  "clojure cheshire tigris jackson-core jackson-dataformat-cbor jackson-dataformat-smile clj-yaml ordered snakeyaml"
    .split(" ")
    .map((name) => `/usr/share/java/${name}.jar`);

const withFullNames = (code) => code.replaceAll("(json/", "(cheshire.core/").replaceAll("(yaml/", "(clj-yaml.core/");

test.each(Object.entries(RECORDED))("%s", (code, expected) => {
  expect(textOf(withFullNames(code))).toBe(expected);
});

// clj-yaml 1.0, which babashka has, added these.
test.each([
  ["(yaml/generate-string {:a/b :c/d})", "{a/b: c/d}\n"],
  [
    "(yaml/generate-string {:a [{:b 1 :c 2}]} :dumper-options {:flow-style :block :indent 4 :indicator-indent 2})",
    "a:\n  - b: 1\n    c: 2\n",
  ],
  [
    "(yaml/generate-string {:a [{:b 1 :c 2}]} {:dumper-options {:flow-style :block :indicator-indent 2 :indent-with-indicator true}})",
    "a:\n  - b: 1\n    c: 2\n",
  ],
  ['(yaml/parse-string "a: 1\\n---\\nb: 2" :load-all true)', "({:a 1} {:b 2})"],
  ['(yaml/parse-string "a: 1" :key-fn #(str/upper-case (:key %)))', '{"A" 1}'],
])("%s", (code, expected) => {
  expect(textOf(withFullNames(code))).toBe(expected);
});

test.each([
  ['(json/generate-string 1 {:date-format "y"})', "has no option :date-format"],
  ["(json/generate-string inc)", "needs data that JSON can say, and was given a function"],
  ["(json/generate-string {:a [:nope]})", "missing-value"],
  ['(json/parse-string "[1,]")', "needs JSON, but at line 1, column 3"],
  ["(json/parse-stream nil)", "unsupported: cheshire.core/parse-stream works on a stream"],
  ['(yaml/parse-string "a" :unsafe true)', "has no option :unsafe"],
  ['(yaml/parse-string "a" :keywords)', "needs a map of options"],
  ['(yaml/parse-string "a: !Ref b")', "the tag !Ref cannot stand on this value"],
  ["(yaml/generate-string 1 :dumper-options {:flow-style :blok})", "needs :auto, :block or :flow"],
  ["(yaml/generate-string {:a [:nope]})", "missing-value"],
  ["(yaml/generate-stream nil 1)", "unsupported"],
])("%s is refused", (code, expected) => {
  expect(complaintOf(withFullNames(code))).toContain(expected);
});

const WORDS = [
  ..."ab1 :#-?,[{'\"\\\n\t.é&*!|%_",
  "yes",
  "null",
  "0x1",
  "1e3",
  "08",
  "2001-01-01",
  "~",
  "<<",
  "---",
  "😀",
];
const text = fc.array(fc.constantFrom(...WORDS), { maxLength: 4 }).map((words) => JSON.stringify(words.join("")));
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, text, fc.constantFrom("nil", "true", "-7", "2.5", "1e21", "2.50M")),
    fc.array(tie("data"), { maxLength: 3 }).map((items) => `[${items.join(" ")}]`),
    fc.dictionary(text, tie("data"), { maxKeys: 3 }).map((map) => `{${Object.entries(map).flat().join(" ")}}`),
  ),
}));

test("what is generated is parsed back", () => {
  const check = (value, style) => {
    const yaml = `(yaml/generate-string ${value} :dumper-options {:flow-style ${style}})`;
    const expected = printed(`(cheshire.core/parse-string (cheshire.core/encode ${value}))`).replace(/[()[\]]/g, "|");
    expect(printed(withFullNames(`(yaml/parse-string ${yaml} :keywords false)`)).replace(/[()[\]]/g, "|")).toBe(
      expected,
    );
  };
  fc.assert(fc.property(data, fc.constantFrom(":auto", ":block", ":flow"), check), fuzzRuns(300));
});

test.runIf(hasProgram("java") && JARS.every(existsSync))("agrees with the real libraries", () => {
  const drawn = fc
    .sample(data, fuzzRuns(200))
    .flatMap((value) => [
      `(json/generate-string ${value})`,
      `(json/generate-string ${value} {:pretty true :escape-non-ascii true})`,
      `(yaml/generate-string ${value})`,
      `(yaml/generate-string ${value} :dumper-options {:flow-style :block})`,
    ]);
  const calls = [...Object.keys(RECORDED), ...drawn];
  const folder = scratch({
    "calls.edn": `[${calls.join("\n")}]`,
    "ask.clj": `(require '[cheshire.core :as json] '[clj-yaml.core :as yaml] '[clojure.string :as str])
      (println (json/encode (map #(str (eval %)) (read-string (slurp "calls.edn")))))`,
  });
  const { stdout, stderr } = folder.run(`java -cp ${JARS.join(":")} clojure.main ask.clj`);
  expect(stdout, stderr).not.toBe("");
  const answers = JSON.parse(stdout);
  const results = calls.map((code, index) => ({ code, ours: textOf(withFullNames(code)), theirs: answers[index] }));
  expect(results.filter(({ ours, theirs }) => ours !== theirs).slice(0, 10)).toEqual([]);
});
