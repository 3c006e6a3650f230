import { project, quietFor, rendering, warnsOf } from "./harness.js";

warnsOf("mistyped-mark", [
  ["^:delete on a key's value", () => rendering(["{:m {:a 1}}", "{:m ^:delete {}}"], "{{m}}"), "write :porter/delete"],
  ["^:delete on a value in an item", () => rendering(["{:xs [1]}", "{:xs [{:a ^:delete []}]}"], "{{xs}}"), "key"],
  ["a slip in a mark", () => rendering(["{:xs [1]}", "{:xs ^:apend [2]}"], "{{xs}}"), "did you mean ^:append?"],
  ["a slip that no output uses, under build", () => project({ "base.edn": "{:a {:b ^:secrte [2]}}" }), "^:secret"],
  [
    "a slip on a map that another merges with",
    () => rendering(["{:m {:a 1}}", "{:m ^:replce {:b 1}}", "{:m {:c 1}}"], "{{m}}"),
    "c2.edn",
  ],
  [
    ":porter/remove",
    () => rendering(["{:a 1}", "{:a :porter/remove}"], "{{#a}}x{{/a}}"),
    "did you mean :porter/delete?",
  ],
  ["a slip in the namespace", () => project({ "base.edn": "{:a :portr/delete}" }), ":porter/delete"],
  ["a mark in an item", () => rendering(["{:xs [{:ys [1]}]}", "{:xs [{:ys ^:append [2]}]}"], "{{xs}}"), ":merge-by"],
  [
    "a deletion in an item",
    () => rendering(["{:xs [{:a 1 :b 1}]}", "{:xs [{:a 1 :b :porter/delete}]}"], "{{xs}}"),
    "c2.edn:1:16",
  ],
  [
    "a YAML mark in an item",
    () => rendering(["{:xs [{:ys [1]}]}", { "b.yaml": "xs: [{ys: !append [2]}]" }], "{{xs}}"),
    "b.yaml",
  ],
]);

quietFor([
  [
    "^:delete on an item",
    () => project({ "base.edn": "{:xs ^{:merge-by :id} [{:id 1}]}", "ctx/prod.edn": "{:xs [^:delete {:id 1}]}" }),
  ],
  ["other metadata", () => project({ "base.edn": '{:a ^{:doc "x"} [1]}' })],
  ["other keywords", () => project({ "base.edn": "{:a :http/delete :b :porter/version}" })],
  [
    "items that are merged by key",
    () => rendering(["{:xs ^{:merge-by :id} [{:id 1 :ys [1]}]}", "{:xs [{:id 1 :ys ^:append [2]}]}"], "{{xs}}"),
  ],
  [
    "a mark that acts on defaults",
    () => rendering(["{:d {:ys [1]} :xs [1]}", "{:xs [^{:extends [:d]} {:ys ^:append [2]}]}"], "{{xs}}"),
  ],
  ["^:skip in an item", () => rendering(["{:xs [1]}", "{:xs [^:skip [:a]]}"], "{{xs}}")],
]);
