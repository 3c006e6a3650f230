import { project, quietFor, rendering, warnsOf } from "./harness.js";

warnsOf("changed-shape", [
  [
    "a scalar over a vector",
    () => rendering([{ "a.yaml": "db: {hosts: [a]}" }, { "b.yaml": "db: {hosts: b}" }], "{{db.hosts}}"),
    "b.yaml:1:13",
    "changed-shape@db.hosts",
  ],
  ["a vector over a map", () => rendering(["{:a {:b 1}}", "{:a [1]}"], "{{a}}"), "c2.edn:1:5", "^:replace"],
  [
    "a map over a scalar, under another map",
    () => rendering(['{:a "x"}', "{:a {:b 1}}", "{:a {:c 1}}"], "{{a}}"),
    "c2.edn:1:5",
  ],
  ["a scalar over a lookup of a map", () => rendering(["{:d {:b 1} :a [:d]}", "{:a 1}"], "{{a}}"), "overrides a map"],
  [
    "a lookup of a scalar over a vector",
    () => rendering(["{:a [1] :n 1}", "{:a [:n]}"], "{{a}}"),
    "overrides a vector",
  ],
  [
    "a map over a lookup",
    () => rendering(["{:d {:cpu 1 :mem 2} :web [:d]}", "{:web {:cpu 4}}"], "{{web}}"),
    "loses :mem",
    "^{:extends [:d]}",
  ],
  [
    "a map over a merge",
    () => rendering(["{:d {:mem 2} :web (merge [:d] {:cpu 1})}", "{:web {:cpu 4}}"], "{{web}}"),
    "loses :mem",
    "super",
  ],
  [
    "a map over any call, under check",
    () =>
      project(
        { "base.edn": "{:web (zipmap ^:skip [:a :b] [1 2])}", "ctx/prod.edn": "{:web {:a 4}}", "t.txt": "{{web}}" },
        "check",
      ),
    "loses :b",
  ],
]);

quietFor([
  ["^:replace", () => rendering(["{:a [1]}", "{:a ^:replace {:b 1}}"], "{{a}}")],
  ["!replace", () => rendering(["{:a [1]}", { "b.yaml": "a: !replace {b: 1}" }], "{{a}}")],
  [
    "nil and false",
    () =>
      rendering(
        ["{:a nil :b {:c 1} :d false :e [1]}", "{:a [1] :b false :d {:c 1} :e nil}"],
        "{{a}}{{b}}{{d}}{{#e}}{{/e}}",
      ),
  ],
  ["a map with all the keys of the lookup", () => rendering(["{:d {:cpu 1} :web [:d]}", "{:web {:cpu 4}}"], "{{web}}")],
  [
    "a map that extends the lookup's map",
    () => rendering(["{:d {:cpu 1 :mem 2} :web [:d]}", "{:web ^{:extends [:d]} {:cpu 4}}"], "{{web}}"),
  ],
  ["a scalar over a lookup of one", () => rendering(["{:d 1 :a [:d]}", '{:a "x"}'], "{{a}}")],
  ["a call on the value below", () => rendering(["{:a [1]}", "{:a (count super)}"], "{{a}}")],
  ["a set over a vector", () => rendering(["{:a [1]}", "{:a #{2}}"], "{{a}}")],
  ["a key that was deleted between", () => rendering(["{:a [1]}", "{:a :porter/delete}", "{:a 1}"], "{{a}}")],
  ["--injections", () => rendering("{:a [1]}", "{{a}}", "--injections '{:a 1}'")],
  ["--set inside a vector", () => rendering("{:a [1]}", "{{a}}", "--set a.0=2")],
]);
