import { quietFor, rendering, warnsOf } from "./harness.js";

warnsOf("foreign-syntax", [
  ["else in a skipped section", () => rendering("{:a false}", "{{#a}}x{{else}}y{{/a}}"), "t.txt:1:8", "#if"],
  ["else in a partial", () => rendering("{:a false}", "{{>p}}", "", { p: "{{#a}}{{else}}{{/a}}" }), "p:1:7"],
  ["a Jinja test", () => rendering("{}", "a\n{% if tls %}x{% endif %}"), "t.txt:2:1", "{{#if tls}}"],
  ["a Jinja loop", () => rendering("{}", "{%- for x in xs -%}x{% endfor %}"), "{{#xs}}"],
  [
    "a tag in text",
    () => rendering('{:db {:host "h"} :m {:url "pg://{{ db.host }}"}}', "{{m.url}}"),
    "c1.edn:1:27",
    "[:db :host]",
  ],
  [
    "a tag that names a neighbour",
    () => rendering({ "a.yaml": "db: {host: h, url: 'pg://{{host}}'}" }, "{{db}}"),
    "[:db :host]",
  ],
  ["a path in text", () => rendering('{:a "x-{{[:env]}}"}', "{{a}}"), "[:env]"],
  ["aero's #env", () => rendering("{:m {:port #env PORT}}", "{{m}}"), "porter/env"],
]);

quietFor([
  ["else in an #if", () => rendering("{:a false}", "{{#if a}}x{{else}}y{{/if}}")],
  ["a key called else", () => rendering("{:else 1}", "{{else}}")],
  ["an output that is a Jinja template", () => rendering("{}", "{% if a %}{{ b }}{% endif %}", "--delimiters '<% %>'")],
  ["a destination that is one", () => rendering("{}", "{% if a %}x{% endif %}", "--dest a.j2")],
  ["a log format", () => rendering("{}", "%{%Y}t %{Referer}i")],
  ["other tools' tags", () => rendering('{:name 1 :a "{{ $labels.name }} {{ .name }} {{job}} ${{ name }}"}', "{{a}}")],
  [
    "a tag that a call replaces",
    () => rendering('{:name "n" :a "{{name}}" :b (str/replace [:a] "{{name}}" [:name])}', "{{b}}"),
  ],
  ["text that is marked as data", () => rendering('{:name 1 :m ^:skip {:a "{{name}}"}}', "{{m.a}}")],
  ["tags in an EDN file", () => rendering("{:a #profile {:dev 1} :b #ig/ref :db}", "{{a}} {{b}}", "--dest a.edn")],
]);
