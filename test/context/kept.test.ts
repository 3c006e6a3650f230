// What a run makes and keeps counts towards the items limit, since a few short calls can fill any memory.
import { expect, test } from "vitest";
import { porter } from "../checks/harness.js";

const LIMIT = "--limit items=1000";
const codesOf = (files, command) => porter(files, `${command} ${LIMIT}`).map(({ code }) => code);
const keys = (count, value) => Array.from({ length: count }, (_, index) => `:k${index} ${value}`).join(" ");

function readingAll(count, call) {
  const layer = `{:big (vec (range 2000)) :all {${keys(count, call)}}}`;
  return codesOf({ "c.edn": layer }, "render --ctx-paths c.edn --string '{{(count (vals [:all]))}}'");
}

test.each([
  "(vec (range 2000))",
  "(hash-map :inner (set (range 2000)))",
  '(apply str (repeat 2000 "thirty-two characters of text..."))',
])("a few results of %s are kept, and many are refused", (call) => {
  expect(readingAll(3, call)).toEqual([]);
  expect(readingAll(6, call)).toEqual(["limit"]);
});

test.each(["(or [:big] 1)", "(count (vec (range 2000)))"])("%s keeps nothing new", (call) => {
  expect(readingAll(50, call)).toEqual([]);
});

test("all outputs count together", () => {
  const building = (count) => ({
    "porter.edn": '{:ctx-paths ["c.edn"] :outputs [{:src "t" :each [:all] :dest "out/{{@key}}"}]}',
    "c.edn": `{:all {${keys(count, 1)}}}`,
    t: "x".repeat(64_000),
  });
  expect(codesOf(building(4), "build")).toEqual([]);
  expect(codesOf(building(6), "build")).toEqual(["limit"]);
});

test("what a tag's call gives counts towards its output", () => {
  const writing = (count) => ({ t: `{{#(range ${count})}}\n- {{(vec (range 500))}}\n{{/}}\n` });
  expect(codesOf(writing(3), "render --src t --format yaml --no-validate --dest out")).toEqual([]);
  expect(codesOf(writing(5), "render --src t --format yaml --no-validate --dest out")).toEqual(["limit"]);
});
