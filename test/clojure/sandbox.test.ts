import { describe, expect, test } from "vitest";
import { makeFn } from "../../src/clojure/runtime/builtin.js";
import { evaluate, problemOf } from "./evaluate.js";

describe("no route leads to JavaScript", () => {
  test.each(["__proto__", "constructor", "prototype", "toString", "hasOwnProperty", "length"])(
    "%s is a plain name",
    (name) => {
      expect(evaluate(`[(get {} "${name}") (:${name} []) (get "a" "${name}") (:${name} inc)]`)).toBe(
        "[nil nil nil nil]",
      );
      expect(evaluate(`(assoc-in {} ["${name}" :${name}] 1)`)).toBe(`{"${name}" {:${name} 1}}`);
      expect(evaluate(`(let [${name} 1] ${name})`)).toBe("1");
      expect(evaluate(`(defn ${name} [] 2) (${name})`)).toBe("2");
      for (const code of [name, `(${name})`, `(str/${name})`, `(${name}/a)`])
        expect(problemOf(code).code).toBe("unknown-symbol");
    },
  );

  test.each([
    '(.constructor "a")',
    "(.__proto__ {})",
    "(.call inc nil 1)",
    "(.-length [])",
    "(String/constructor)",
    "(Math/__proto__)",
    '(Function. "return 1")',
    "js/process",
    '(js/eval "1")',
  ])("%s is refused", (code) => {
    expect(problemOf(code).code).toBe("unsupported");
  });
});

describe("no route leads outside", () => {
  test.each([
    ['(spit "f" "x")', "spit"],
    ["(rand)", "rand"],
    ["(future 1)", "future"],
    ["(eval '(+ 1 2))", "eval"],
    ["(System/currentTimeMillis)", "System/currentTimeMillis"],
    ["(System/exit 0)", "System/exit"],
    ["(java.util.Date.)", "java.util.Date"],
    ['(java.io.File. "f")', "java.io.File"],
    ['(Class/forName "a")', "Class/forName"],
    ['(clojure.java.shell/sh "ls")', "clojure.java.shell/sh"],
    ['(require \'[clojure.java.shell :refer [sh]]) (sh "ls")', "clojure.java.shell/sh"],
    ['(import \'java.io.File) (File. "f")', "File"],
  ])("%s is refused by name, and catch cannot hide that", (code, name) => {
    const problem = problemOf(code.replace(/(.*\) )?(\(.*)$/, "$1(try $2 (catch Throwable e 1))"));
    expect(problem).toMatchObject({ code: "unsupported", message: expect.stringContaining(name) });
  });

  test("resolve finds nothing that is left out", () => {
    expect(evaluate("[(resolve 'spit) (requiring-resolve 'clojure.java.shell/sh)]")).toBe("[nil nil]");
  });

  test.each(['(slurp "f")', '(System/getenv "A")', "(System/getenv)"])("the refusal of %s cannot be caught", (code) => {
    expect(problemOf(`(try ${code} (catch Throwable e 1))`).code).toBe("access-denied");
  });

  test("the sandbox gives files, variables and functions, and takes what is printed", () => {
    const printed: string[] = [];
    const sandbox = {
      slurp: (path: string) => `text of ${path}`,
      getenv: (name: string) => `value of ${name}`,
      print: (text: string) => printed.push(text),
      functions: new Map([["my/twice", makeFn("my/twice", (text) => `${text}${text}`)]]),
    };
    const code = '(require \'[my :as m]) (println "hi") [(slurp "f") (System/getenv "A") (my/twice "a") (m/twice "b")]';
    expect(evaluate(code, { sandbox })).toBe('["text of f" "value of A" "aa" "bb"]');
    expect(printed.join("")).toBe("hi\n");
  });

  test("one interpreter's changes do not reach the next", () => {
    expect(evaluate("(alter-var-root #'inc (constantly dec)) (derive :a/b :a/c) (inc 1)")).toBe("0");
    expect(evaluate("[(inc 1) (isa? :a/b :a/c)]")).toBe("[2 false]");
  });
});
