// The functions that the sandbox offers, and the namespaces that they stand in.
import { expect, test } from "vitest";
import { makeFn } from "../../src/clojure/runtime/builtin.js";
import { failure, type Problem } from "../../src/diagnostics/problem.js";
import { Source } from "../../src/diagnostics/source.js";
import { evaluate, problemOf, type Setting } from "./evaluate.js";

function offering(problem: Problem): Setting {
  const fail = (): never => {
    throw failure(problem);
  };
  const functions = new Map([
    ["cheshire.core/generate-string", makeFn("generate-string", (_) => "offered")],
    ["cheshire.core/parse-string", makeFn("parse-string", fail)],
  ]);
  return { sandbox: { functions } };
}

const BAD_JSON: Problem = { code: "call-failed", message: "this is no JSON", help: ["quote it"] };
const setting = offering(BAD_JSON);

test.each([
  "(require '[cheshire.core :as json]) (json/generate-string 1)",
  "(require '[cheshire.core :refer [generate-string]]) (generate-string 1)",
  "(use 'cheshire.core) (generate-string 1)",
])("%s needs no file", (code) => {
  expect(evaluate(code, setting)).toBe(`"offered"`);
});

test("a name that such a library lacks here is refused only when it runs", () => {
  const code =
    "(require '[cheshire.core :as json :refer [parse-stream]]) (defn f [] (json/parse-stream (parse-stream)))";
  expect(evaluate(`${code} 1`, setting)).toBe("1");
  const problem = problemOf(`${code} (f)`, setting);
  expect(problem).toMatchObject({ code: "unsupported", message: "cheshire.core/parse-stream is not supported" });
  expect(problem.help?.[0]).toContain("generate-string, parse-string");
});

test.each(["cheshire.core", "clojure.pprint", "babashka.fs"])("a file for %s is loaded", (name) => {
  const helpers = { [name]: `(ns ${name}) (defn generate-string [_] "own")` };
  expect(evaluate(`(${name}/generate-string 1)`, { ...setting, helpers })).toBe(`"own"`);
  expect(problemOf(`(${name}/nothing)`, { ...setting, helpers }).code).toBe("unknown-symbol");
});

test("a failed call can be caught, and is reported as it was if nothing catches it", () => {
  const call = "(cheshire.core/parse-string)";
  expect(evaluate(`(try ${call} (catch Exception e (ex-message e)))`, setting)).toBe(`"this is no JSON"`);
  expect(problemOf(`(try ${call} (finally 1))`, setting)).toMatchObject({ ...BAD_JSON, span: { start: 5 } });
});

test.each<Problem>([
  { code: "access-denied", message: "a refusal" },
  { code: "missing-value", message: "a missing value" },
  { code: "call-failed", message: "another call's failure", span: { source: new Source("a", "a"), start: 0, end: 1 } },
])("$message cannot be caught", (problem) => {
  const code = "(try (cheshire.core/parse-string) (catch Throwable e 0))";
  expect(problemOf(code, offering(problem)).message).toBe(problem.message);
});
