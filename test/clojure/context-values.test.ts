// What only a context gives a call: maps that resolve on demand, missing values, and the current item.
import { describe, expect, test } from "vitest";
import { createInterpreter } from "../../src/clojure/interpreter.js";
import { Source } from "../../src/diagnostics/source.js";
import { ArrayList, ArrayMap } from "../../src/edn/collections.js";
import { Spelled } from "../../src/edn/numbers.js";
import { printEdn } from "../../src/edn/print.js";
import { Reader } from "../../src/edn/reader.js";
import { EdnMap, Keyword, Missing, type Value } from "../../src/edn/values.js";
import { evaluate, evaluateValue, problemOf, sandboxFor } from "./evaluate.js";

class WatchedMap extends EdnMap {
  readonly resolved = new Set<string>();
  readonly size = 3;

  get holdsItsValues() {
    return false;
  }

  keys(): Keyword[] {
    return ["a", "b", "c"].map(Keyword.of);
  }

  override has(key: Value): boolean {
    return this.keys().some((own) => own === key);
  }

  get(key: Value): Value | undefined {
    if (!(key instanceof Keyword) || !this.has(key)) return undefined;
    this.resolved.add(key.name);
    // As in a context, resolving a value may run another call.
    return evaluateValue(`(str/upper-case "${key.name}")`);
  }

  values(): Value[] {
    return this.keys().map((key) => this.get(key) ?? null);
  }
}

describe("a context's map resolves only what is used", () => {
  test.each([
    [
      "[(count ctx) (keys ctx) (contains? ctx :a) (empty? ctx) (map key ctx)]",
      "[3 (:a :b :c) true false (:a :b :c)]",
      "",
    ],
    ["[(:a ctx) (get-in ctx [:b])]", '["A" "B"]', "ab"],
    ["(let [{:keys [b] :as all} ctx] b)", '"B"', "b"],
    ["(select-keys ctx [:c])", '{:c "C"}', "c"],
    ["(dissoc ctx :a :b)", '{:c "C"}', "c"],
    ["(assoc ctx :a 1 :b 2)", '{:a 1, :b 2, :c "C"}', "c"],
    ["(:b (merge {:z 1} (with-meta ctx {})))", '"B"', "b"],
    ["(first (vals ctx))", '"A"', "a"],
  ])("%s", (code, expected, resolved) => {
    const ctx = new WatchedMap();
    expect(evaluate(code, { ctx })).toBe(expected);
    expect([...ctx.resolved].join("")).toBe(resolved);
  });

  test("a result leaves it as it is", () => {
    const ctx = new WatchedMap();
    expect(evaluateValue("(map identity [ctx])", { ctx })).toEqual(new ArrayList([ctx]));
    expect(ctx.resolved.size).toBe(0);
  });
});

describe("a missing value", () => {
  const item = new Missing(() => ({ code: "missing-value", message: "no value at [:nope]" }));

  test("is nil to tests and to collection functions", () => {
    const code =
      "[(or . 1) (nil? .) (some-> . inc) (if-some [x .] 1 2) (count .) (map inc .) (conj . 1) (get . :a 1) ((fnil inc 0) .) (case . nil 1)]";
    expect(evaluate(code, { item })).toBe("[1 true nil 2 0 () (1) 1 1 1]");
  });

  test.each(["(:a .)", "(get-in . [:a :b])", "(let [{:keys [a]} .] a)", "(let [[a] .] a)", "(first .)", "(nth . 1)"])(
    "is what %s gives",
    (code) => {
      expect(evaluateValue(code, { item })).toBe(item);
    },
  );

  test.each(["(inc .)", "(. . length)", "(case . 1 2)", "(hash .)", "(try (str [.]) (catch Throwable e 1))"])(
    "is the problem of %s",
    (code) => {
      expect(problemOf(code, { item }).code).toBe("missing-value");
    },
  );

  test("does not hide the message of an assert", () => {
    expect(problemOf('(assert . "set it")', { item }).message).toContain("set it");
  });
});

test("a spelled number keeps its spelling when it is only passed along", () => {
  const item = new Spelled(420n, "0644");
  expect(evaluate("[(first (sort [999 .])) (get {420 :found} .) (inc .) (class .)]", { item })).toBe(
    "[0644 :found 421 java.lang.Long]",
  );
});

test("maps and sets keep their order at any size", () => {
  const descending = "(range 99 -1 -1)";
  expect(
    evaluate(
      `(= ${descending} (keys (reduce #(assoc %1 %2 0) {} ${descending})) (seq (reduce conj #{} ${descending})))`,
    ),
  ).toBe("true");
});

test("a result is plain data, which runs no Clojure when it is read", () => {
  const result = evaluateValue("(sorted-map-by > 1 (map inc [1]))");
  expect(result).toEqual(new ArrayMap([1n], [new ArrayList([2n])]));
});

test("a value of the context does not see the bindings of the call that asks for it", () => {
  const interpreter = createInterpreter(sandboxFor({}));
  const run = (code: string): Value =>
    interpreter.evaluate(new Reader(new Source("call.edn", code), { dialect: "code" }).next() ?? null, { ctx });
  const ctx = Object.assign(new WatchedMap(), { get: () => run("*n*") });
  run("(def ^:dynamic *n* 1)");
  expect(printEdn(run("[(binding [*n* 2] (binding [*n* 3] [(:a ctx) *n*])) *n*]"))).toBe("[[1 3] 1]");
});
