import fc from "fast-check";
import { expect, test } from "vitest";
import { renderString } from "../../src/index.js";
import { fuzzRuns } from "../support/mutate.js";
import { complaintOf, printed } from "./harness.js";

test.each([
  ["", "{}"],
  ["nil {:a 1} [:nope]", "{:a 1}"],
  ["{:a {:x 1 :y 1} :b 1} {:c 1 :a {:y 2}}", "{:a {:x 1, :y 2}, :b 1, :c 1}"],
  ["{:a {:x 1} :b [1]} {:a nil :b [2]} {:a {:y 1}}", "{:a {:y 1}, :b [2]}"],
  ["{:a {:x 1}} {:a ^:replace {:y 1}} {:a {:z 1}}", "{:a {:y 1, :z 1}}"],
  ["{:a 1} ^:replace {:b 1}", "{:b 1}"],
  ["{:a [1]} {:a ^:append [2]} {:a ^:prepend [0]}", "{:a [0 1 2]}"],
  ["{:a 1 :b 1} {:a :porter/delete :c {:d :porter/delete}}", "{:b 1, :c {}}"],
  ["{:a [{:n 1 :x 1} {:n 2}]} {:a ^{:merge-by :n} [{:n 3} {:n 1 :y 1}]}", "{:a [{:n 1, :x 1, :y 1} {:n 2} {:n 3}]}"],
  ["{:a ^{:merge-by :n} [{:n 1} {:n 2}]} {:a [^:delete {:n 1}]}", "{:a [{:n 2}]}"],
  ["{:a ^{:merge-by :n} [{:n 1}]} {:a []}", "{:a []}"],
  ["{:a ^{:merge-by :n} [{:n 1}]} {:a ^:replace [{:n 2}]}", "{:a [{:n 2}]}"],
])("(porter/merge %s) is %s", (args, expected) => {
  expect(printed(`(porter/merge ${args})`)).toBe(expected);
});

test.each([
  ["{} [1]", "needs maps, and was given a vector"],
  ["{:a 1} {:a ^:append [2]}", "needs a vector below one marked ^:append or ^:prepend, and was given an integer (1)"],
  ["{:a [{}]} {:a ^{:merge-by :n} [{:n 1}]}", "needs items that all have the key :n"],
])("(porter/merge %s) is refused", (args, expected) => {
  expect(complaintOf(`(porter/merge ${args})`)).toContain(expected);
});

test("a value that is overridden is never resolved", () => {
  const data = "{:low {:x (/ 1 0) :v (/ 1 0) :m {:y (/ 1 0)}} :high {:x 1 :v [1] :m {:y 2}}}";
  expect(printed("(porter/merge [:low] [:high])", { data })).toBe("{:x 1, :v [1], :m {:y 2}}");
});

test("its steps grow with the number of maps, not with its square", () => {
  const code = "(count (:m (apply porter/merge (for [i (range 5000)] {:m {i i}}))))";
  expect(printed(code, { limit: { steps: 500_000 } })).toBe("5000");
});

const mapOf = (value) =>
  fc
    .tuple(fc.dictionary(fc.constantFrom(":a", ":b", ":c"), value), fc.constantFrom("", "", "", "^:replace "))
    .map(([entries, mark]) => `${mark}{${Object.entries(entries).flat().join(" ")}}`);
const vector = fc.constantFrom("[1]", "[]", "^:append [2]", "^:prepend [3 4]", "nil", ":porter/delete");
const scalar = fc.constantFrom("1", "false", "nil", "[5]", ":porter/delete");
const layer = fc
  .tuple(mapOf(fc.oneof(scalar, mapOf(fc.oneof(scalar, mapOf(scalar))))), vector)
  .map(([map, items]) => `{:map ${map} :items ${items}}`);

test("gives what the same maps give as layers", () => {
  const check = (layers) => {
    const merged = renderString("{{(pr-str [:top])}}", {}, { data: layers.map((map) => `{:top ${map}}`) });
    expect(printed(`(porter/merge ${layers.join(" ")})`)).toBe(merged);
  };
  fc.assert(fc.property(fc.array(layer, { minLength: 1, maxLength: 4 }), check), fuzzRuns(300));
});
