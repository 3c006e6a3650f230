import { describe, expect, test } from "vitest";
import { ArrayMap } from "../../../src/edn/collections.js";
import { Keyword, Missing } from "../../../src/edn/values.js";
import { evaluate, problemOf } from "../evaluate.js";

const missing = new Missing(() => ({ code: "missing-value", message: "nothing is at [:port]" }));
const setting = { ctx: new ArrayMap([Keyword.of("port")], [missing]) };
const withMissing = (code: string) => `(let [x (:port ctx)] ${code})`;

describe("a missing value", () => {
  test.each([
    "(str x)",
    '(str "a" [1 {:b x}])',
    "(apply str x (range 40))",
    '(format "%s" x)',
    '(format "%5d" x)',
    '(format "%b" x)',
    "(format x)",
    "(pr-str x)",
    "(print-str [x])",
    "(with-out-str (print x))",
    "(subs x 0)",
    "(name x)",
    "(keyword x)",
    '(keyword x "a")',
    "(symbol x)",
    "(str/join x)",
    "(apply str x)",
    "(str (peek x))",
    "((fn [^long n] n) x)",
    '(str/join "," [1 x])',
    "(str/join x [1 2])",
    "(str/upper-case x)",
    "(str/trim x)",
    '(str/split x #",")',
    '(str/replace "a" "a" x)',
    '(str/replace "a" #"a" x)',
    '(str/replace "a" #"a" (constantly x))',
    '(str/escape "a" {\\a x})',
    '(re-find #"a" x)',
    "(edn/read-string x)",
    "(String/valueOf x)",
    '(String/join "," [x])',
    "(.append (StringBuilder.) x)",
    '(java.net.URLEncoder/encode x "UTF-8")',
    "(Long/parseLong x)",
    "(parse-long x)",
    "(inc x)",
  ])("is named when %s uses it", (code) => {
    expect(problemOf(withMissing(code), setting).code).toBe("missing-value");
  });

  test("cannot be turned into text behind a catch", () => {
    expect(problemOf(withMissing('(try (str x) (catch Throwable e ""))'), setting).code).toBe("missing-value");
  });

  test("is nil to tests", () => {
    expect(evaluate(withMissing("[(str/blank? x) (number? x) (uuid? x)]"), setting)).toBe("[true false false]");
  });
});
