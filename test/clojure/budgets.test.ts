import { describe, expect, test } from "vitest";
import { EdnVector } from "../../src/edn/values.js";
import { evaluate, evaluateValue, problemOf } from "./evaluate.js";

const limits = { steps: 50_000 };

describe("a runaway call stops at the steps limit", () => {
  test.each([
    "(loop [] (recur))",
    "((fn [] (recur)))",
    "(while true)",
    "(range)",
    "{:a [(repeat 1)]}",
    "(count (range))",
    "(last (cycle [1]))",
    "(first (filter neg? (range)))",
    "(first (mapcat (constantly nil) (range)))",
    "(first (for [x (range) :when false] x))",
    "(first (drop 1e18 (range)))",
    "(first (flatten (repeat [])))",
    "(first (apply concat (repeat nil)))",
    "(first (sequence (remove any?) (range)))",
    "(apply + (range))",
    "(doseq [x (range)])",
    "(= (range) (range))",
    "#{(range) (first [1])}",
    "(hash (range))",
    "(object-array 1e12)",
    '(dotimes [i 5] (keyword (str (.repeat "x" 17000) i)))',
    "(trampoline (fn f [] f))",
    "(letfn [(f [] (lazy-seq (f)))] (first (f)))",
    "(loop [v [1]] (recur (into v v)))",
    "(let [tree #(nth (iterate (fn [v] [v v]) 1) 99)] (= (tree) (tree)))",
    "(walk/postwalk identity (nth (iterate (fn [v] [v v]) 1) 99))",
    "(defmacro m [n] (if (zero? n) 1 `(+ (m ~(dec n)) (m ~(dec n))))) (m 99)",
    '(loop [] (println "x") (recur))',
    "(try (loop [] (recur)) (catch Throwable e 1))",
    "(try (loop [] (recur)) (finally (loop [] (recur))))",
    "(loop [] (try (/ 1 0) (catch Exception e nil)) (recur))",
  ])("%s", (code) => {
    expect(problemOf(code, { limits })).toMatchObject({ code: "limit", message: expect.stringContaining("steps") });
  });
});

describe("endless recursion stops at the chain limit", () => {
  test.each([
    "(defn f [] (inc (f))) (f)",
    "(defn f [] (try (f) (catch Throwable e (f)))) (f)",
    "(defmulti f identity) (defmethod f 1 [x] (f x)) (f 1)",
    "(defmacro m [] `(m)) (m)",
  ])("%s", (code) => {
    expect(problemOf(code).message).toContain("chain limit");
  });

  test("calls that an exception has left do not count", () => {
    const code =
      "(defn f [n] (if (zero? n) (/ 1 0) (f (dec n)))) (dotimes [_ 50] (try (f 90) (catch Exception e))) :ok";
    expect(evaluate(code, { limits: { chain: 100 } })).toBe(":ok");
  });
});

test("lazy sequences within each other stop at the chain limit", () => {
  const code = "(defn f [] (lazy-seq (map inc (f)))) (first (f))";
  expect(problemOf(code, { limits: { chain: 50 } }).message).toContain("chain limit");
});

test("work that goes past the stack gives a limit, not a crash", () => {
  expect(problemOf("(hash (nth (iterate vector 1) 50000))")).toMatchObject({ code: "limit", outOfStack: true });
});

test("a result that is nested too deeply is refused", () => {
  expect(problemOf("(nth (iterate vector 1) 600)").message).toContain("depth limit");
});

describe("honest work fits", () => {
  test.each([
    ["(defn f [n] (if (zero? n) 0 (inc (f (dec n))))) (f 990)", "990"],
    ["(reduce + (range 200000))", "19999900000"],
    ["(loop [i 0] (if (< i 200000) (recur (inc i)) i))", "200000"],
    ["(count (range 20000000))", "20000000"],
  ])("%s", (code, expected) => {
    expect(evaluate(code)).toBe(expected);
  });

  // Steps are charged for what is copied, so a change that took linear time would need 20,000 of them for each item.
  test.each([
    "(reduce #(assoc %1 %2 %2) {} items)",
    "(reduce conj [] items)",
    "(reduce conj #{} items)",
    "(reduce conj (sorted-set) items)",
    "(reduce #(assoc %1 %2 0) (vec items) items)",
    "(reduce dissoc (zipmap items items) items)",
    "(reduce (fn [v _] (pop v)) (vec items) items)",
    "(loop [s (set items)] (if (seq s) (recur (disj s (first s))) s))",
    "(loop [m (zipmap items items)] (if (seq m) (recur (dissoc m (first (keys m)))) m))",
    "(reduce #(conj (subvec %1 1) %2) (vec items) items)",
  ])("%s takes few steps for each of 20,000 items", (code) => {
    const setting = { limits: { steps: 20_000 * 100 } };
    expect(evaluate(`(let [items (range 20000)] (coll? ${code}))`, setting)).toBe("true");
  });

  test("a map that grows in one line takes no more steps for each key as it grows", () => {
    const code = "(count (reduce #(assoc %1 %2 1) {} (range 100000)))";
    expect(evaluate(code, { limits: { steps: 100_000 * 27 } })).toBe("100000");
  });

  test("a result that shares its parts is walked once", () => {
    expect(evaluateValue("(nth (iterate (fn [v] [v v]) 1) 99)", { limits })).toBeInstanceOf(EdnVector);
  });
});
