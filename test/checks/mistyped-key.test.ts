import { project, quietFor, rendering, warnsOf } from "./harness.js";

const NAMES = "{{#xs}}{{name}}{{/xs}}";

warnsOf("mistyped-key", [
  [
    "an item of a vector",
    () => rendering("{:name 0 :xs [{:name 1} {:nmae 2}]}", NAMES),
    "c1.edn:1:26",
    "did you mean :name?",
  ],
  [
    "an entry of a map",
    () => rendering({ "a.yaml": "logLevel: 0\nxs: {a: {log_level: 1}}" }, "{{#xs.*}}{{logLevel}}{{/xs.*}}"),
    "a.yaml:2:10",
  ],
  ["a lookup in a call", () => rendering("{:port 0 :xs [{:prot 2}]}", "{{#xs}}{{(inc [:port])}}{{/xs}}"), ":port"],
  [
    "an outer loop's item",
    () => rendering("{:name 0 :xs [{:nmae 2 :ys [1]}]}", "{{#xs}}{{#ys}}{{name}}{{/ys}}{{/xs}}"),
    ":nmae",
  ],
  [
    "a section that one item skips",
    () => rendering("{:xs [{:public true} {:pubilc true}]}", "{{#xs}}{{#public}}x{{/public}}{{/xs}}"),
    "skipped",
  ],
  [
    ":each",
    () =>
      project(
        { "base.edn": "{:port 0 :xs {:a {:prot 1}}}", "t.txt": "{{port}}" },
        "build",
        '{:src "t.txt" :each [:xs] :dest "{{:env}}{{@key}}"}',
      ),
    ":prot",
  ],
]);

quietFor([
  ["an item that inherits", () => rendering("{:name 0 :xs [{:host 2}]}", NAMES)],
  ["a near key that is read", () => rendering("{:name 0 :xs [{:names 2}]}", "{{#xs}}{{name}}{{names}}{{/xs}}")],
  [
    "a near key that a skipped section names",
    () => rendering("{:on false :name 0 :xs [{:names 2}]}", "{{#xs}}{{name}}{{#on}}{{names}}{{/on}}{{/xs}}"),
  ],
  ["another short word", () => rendering("{:id 0 :host 0 :xs [{:ip 2 :post 1}]}", "{{#xs}}{{id}}{{host}}{{/xs}}")],
]);
