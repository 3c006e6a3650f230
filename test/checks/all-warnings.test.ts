// What holds for every warning.
import { expect, test } from "vitest";
import { renderString } from "../../src/index.js";
import { lineOf, porter, project } from "./harness.js";

const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

test("only check runs a call that no output needs", () => {
  const files = {
    "porter.edn": '{:ctx-paths ["a.edn" "b.edn"] :outputs [{:src "t" :dest "out"}]}',
    "a.edn": '{:m (do (println "hidden") {:a 1}) :x (println "unused") :y (/ 1 0) :port 1}',
    "b.edn": "{:m {:a 2} :prot 2}",
    t: "{{m}}{{port}}",
  };
  const printedBy = (command) => {
    const printed = [];
    return [codesOf(porter(files, command, { log: (text) => printed.push(text) })), printed.join("")];
  };
  expect(printedBy("build")).toEqual([["mistyped-override"], ""]);
  expect(printedBy("render --ctx-paths a.edn b.edn --src t")).toEqual([[], ""]);
  expect(printedBy("check")[0].sort()).toEqual(["call-failed", "mistyped-override"]);
});

test.each([
  ["text-as-boolean", "{:a true}", '{:a "oFF"}', "{{a}}", /oFF|mean false/],
  ["text-as-boolean", "{}", '{:a "oFF"}', "{{#a}}x{{/a}}", /oFF|mean false/],
  ["bare-word", "{}", "{:a 'hunter2'}", "{{a}}", /hunter2/],
  ["leading-zero", "{}", "{:a 01234567}", "{{(porter/json [:a])}}", /1234567|342391/],
  ["keyword-colon", "{}", "{:a :hunter2}", "{{a}}", /hunter2/],
  ["keyword-colon", '{:b (str "x" [:a])}', "{:a :hunter2}", "{{b}}", /hunter2/],
  ["never-equal", "{}", '{:a (= [:b] "hunter2") :b :x}', "{{a}}", /hunter2/],
  ["foreign-syntax", "{:hunter2 1}", '{:a "x{{hunter2}}"}', "{{a}}", /hunter2/],
  ["changed-shape", "{:m {[:k] 1} :a [:m]}", "{:k :hunter2 :a {:b 1}}", "{{a}}", /hunter2/],
  ["doubtful-lookup", "{}", "{:a [:hunter2 :x]}", "{{#a}}x{{/a}}", /hunter2/],
])("%s shows no secret (%#)", (code, base, secrets, template, secret) => {
  const files = { "a.edn": base, "s.edn": secrets, t: template };
  const diagnostics = porter(files, "render --ctx-paths a.edn --secrets s.edn --src t --dest out");
  expect(codesOf(diagnostics)).toEqual([code]);
  expect(JSON.stringify(diagnostics)).not.toMatch(secret);
});

test("a warning that every environment has is given once", () => {
  const [warning, ...more] = project({ "base.edn": "{:a None}", "t.txt": "{{a}}" });
  expect([warning.envs, more]).toEqual([["dev", "prod"], []]);
});

test("the library's data is checked too", () => {
  const warnings = [];
  renderString("{{#debug}}x{{/debug}}", { debug: "false" }, { onWarning: (warning) => warnings.push(lineOf(warning)) });
  expect(warnings).toEqual([expect.stringContaining("<template>:1:1 warning[text-as-boolean]")]);
});

test("a default is reported where it is written, and not again for each map that extends it", () => {
  const base = "{:d {:x 1 :y (/ 1 0)} :a ^{:extends [:d]} {:z 1}}";
  const diagnostics = project({ "base.edn": base, "t.txt": "{{a.z}}" }, "check --unused");
  expect(diagnostics.map(({ message }) => message).filter((message) => message.includes("[:a"))).toEqual([]);
  expect(codesOf(diagnostics)).toContain("call-failed");
});
