import { expect, test } from "vitest";
import { createInterpreter } from "../../src/clojure/interpreter.js";
import { makeFn } from "../../src/clojure/runtime/builtin.js";
import { Budget, Cancelled, withBudget } from "../../src/diagnostics/budget.js";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { Source } from "../../src/diagnostics/source.js";
import { ArrayMap } from "../../src/edn/collections.js";
import { Reader } from "../../src/edn/reader.js";
import { Keyword } from "../../src/edn/values.js";
import { renderString } from "../../src/index.js";
import { evaluate, sandboxFor } from "./evaluate.js";

/** The steps that a call takes in an interpreter of its own. */
function stepsOf(code: string): number {
  const budget = new Budget(DEFAULT_LIMITS);
  let left = 0;
  const note = makeFn("note", () => {
    left = budget.stepsLeft;
    return null;
  });
  const interpreter = createInterpreter(sandboxFor({ sandbox: { functions: new Map([["test/note", note]]) } }));
  const form = new Reader(new Source("call.edn", `(do [${code} (test/note)])`), { dialect: "code" }).next() ?? null;
  withBudget(budget, () => interpreter.evaluate(form, { ctx: new ArrayMap([], []) }));
  return DEFAULT_LIMITS.steps - left;
}

test.each([
  `(re-find #"(a|b)+\\p{L}{2,3}" "abxyz")`,
  `(format "%5d %s %x" 1 2 3)`,
  `(instance? String "a")`,
  `(subs (apply str (repeat 2000 "a")) 1)`,
])("%s costs the same whatever other interpreters have done", (code) => {
  const first = stepsOf(code);
  evaluate(`(count (reduce str (repeat 100 (apply str (repeat 1000 "a")))))`);
  expect(stepsOf(code)).toBe(first);
});

test.each([
  ["(str (gensym))", "(gensym)"],
  ["(isa? :a/b :a/c)", "(derive :a/b :a/c)"],
  ["(:note (meta (var inc)))", "(alter-meta! (var inc) assoc :note 1)"],
  ["(inc 1)", "(alter-var-root (var inc) (constantly dec))"],
  ["(resolve (quote made))", "(def made 1)"],
  ["(isa? (class :a) clojure.lang.Named)", "(class :a)"],
])("the library gives the same for %s after another call has run %s", (call, other) => {
  const run = (code: string) => renderString(`{{(pr-str ${code})}}`, {});
  const first = run(call);
  run(`(do ${other} nil)`);
  expect(run(call)).toBe(first);
});

test("a cancelled run passes by catch and finally, through lazy sequences too", () => {
  const printed: string[] = [];
  const setting = { signal: { aborted: true }, sandbox: { print: (text: string) => printed.push(text) } };
  const code = `(try (doall (map inc (range))) (catch Throwable e (println "catch")) (finally (println "finally")))`;
  expect(() => evaluate(code, setting)).toThrow(Cancelled);
  expect(printed).toEqual([]);
});

test("super is the value below, as an argument and as the function", () => {
  expect(evaluate("(* 2 super)", { below: 4n })).toBe("8");
  const below = new ArrayMap([Keyword.of("cpu")], [2n]);
  expect(evaluate("(defn super [_] 0) (super :cpu)", { below })).toBe("2");
});
