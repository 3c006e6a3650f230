import { project, quietFor, rendering, warnsOf } from "./harness.js";

const DEBUG = "{{#debug}}x{{/debug}}";

warnsOf("text-as-boolean", [
  [
    "a dotenv value over a boolean",
    () => rendering(["{:debug true}", { "p.env": "debug=false" }], "{{debug}}"),
    "p.env:1:7",
    "holds only text",
  ],
  [
    "a true word over a boolean",
    () => rendering(["{:a {:tls false}}", { "p.yaml": "a: {tls: Yes}" }], "{{a}}"),
    "did you mean true?",
    "helm:",
  ],
  [
    "text over a lookup of a boolean",
    () => rendering(["{:on true :debug [:on]}", '{:debug "off"}'], DEBUG),
    "c2.edn:1:9",
  ],
  [
    "a section",
    () => rendering({ "p.json": '{"debug": "false"}' }, DEBUG),
    "p.json:1:11",
    "did you mean false?",
    "tested here",
  ],
  ["an inverted section", () => rendering({ "p.toml": 'debug = "no"' }, "{{^debug}}no{{/debug}}"), "p.toml:1:9"],
  ["an #if", () => rendering('{:a {:b "OFF"}}', "{{#if a.b}}x{{/if}}"), "c1.edn:1:9"],
  ["a value behind lookups", () => rendering('{:a "false" :b [:a] :debug [:b]}', DEBUG), "c1.edn:1:5"],
  [
    "one item of a loop",
    () => rendering('{:xs [{:on true} {:on "no"}]}', "{{#xs}}{{#on}}x{{/on}}{{/xs}}"),
    "c1.edn:1:23",
  ],
  ["a test in a call", () => rendering('{:a "no" :b (when-not [:a] 1)}', "{{#b}}x{{/b}}"), "c1.edn:1:5"],
  [
    "the same word printed from elsewhere",
    () => rendering('{:debug "off" :gzip "off"}', `{{gzip}} ${DEBUG}`),
    "c1.edn:1:9",
  ],
  ["a new key from --set", () => rendering("{}", DEBUG, "--set debug=no"), "--set:1:7"],
  ["a partial", () => rendering('{:debug "no"}', "{{>p}}", "", { p: DEBUG }), "c1.edn:1:9"],
  [
    "a :when",
    () => project({ "base.edn": '{:on "false"}' }, "build", '{:src "t.txt" :dest "{{:env}}" :when [:on]}'),
    "base.edn:1:6",
  ],
]);

quietFor([
  ["a word that a call passes on", () => rendering('{:gzip "off" :g (if-let [g [:gzip]] g "on")}', "{{g}}")],
  ["a word that is printed too", () => rendering('{:gzip "off"}', "{{#gzip}}gzip {{gzip}};{{/gzip}}")],
  ["a word that is printed as the item", () => rendering('{:gzip "off"}', "{{#gzip}}gzip {{.}};{{/gzip}}")],
  [
    "a word that a call prints",
    () => rendering('{:gzip "off" :line (when-let [g [:gzip]] (str "gzip " g))}', "{{line}}"),
  ],
  ["a word that is printed through a lookup", () => rendering('{:gzip "off" :g [:gzip]}', "{{#gzip}}{{g}}{{/gzip}}")],
  ["a word in a printed map", () => rendering('{:m {:gzip "off"}}', "{{#m.gzip}}{{m}}{{/m.gzip}}")],
  ["a word in a call's result", () => rendering('{:m (assoc {} :gzip "off")}', "{{#m.gzip}}{{m.gzip}}{{/m.gzip}}")],
  ["a default", () => rendering('{:a "no"}', '{{(or [:a] "yes")}}')],
  ["a comparison", () => rendering({ "p.env": "debug=false" }, '{{#if (= [:debug] "true")}}x{{/if}}')],
  ["a true word that is tested", () => rendering('{:debug "yes"}', DEBUG)],
  ["a path over false", () => rendering(["{:log false}", '{:log "/var/log"}'], "{{log}}")],
  ["an override that no output uses", () => rendering(["{:debug true}", '{:debug "no"}'], "x")],
  ["--set on a boolean", () => rendering("{:debug true}", DEBUG, "--set debug=false")],
  [
    "an ignored path",
    () => rendering('{:a {:debug "no"}}', "{{#a}}{{#debug}}x{{/debug}}{{/a}}", "--ignore text-as-boolean@a.debug"),
  ],
]);
