import { porter, project, quietFor, rendering, warnsOf } from "./harness.js";

warnsOf("keyword-colon", [
  ["a loop, once", () => rendering("{:xs ^:skip [:a :b]}", "{{#xs}}{{.}}{{/xs}}"), ":a"],
  ["a name", () => rendering("{}", "/srv/{{env}}"), "t.txt:1:6", "write {{(name [:env])}}"],
  ["a dotted name", () => rendering("{:xs [{:k :a}]}", "{{xs.0.k}}"), "{{(name (get-in [:xs] [0 :k]))}}"],
  ["an item", () => rendering("{:xs ^:skip [:a]}", "{{#xs}}{{.}}{{/xs}}"), "{{(name .)}}"],
  ["a call's value", () => rendering("{}", "{{(if true :a :b)}}"), "{{(name (if true :a :b))}}"],
  ["a namespace", () => rendering("{:k :a/b}", "{{:k}}"), "{{(subs (str [:k]) 1)}}"],
  ["other delimiters", () => rendering("{}", "<% env %>", "--dest out --delimiters '<% %>'"), "<% (name [:env]) %>"],
  ["a triple tag in YAML", () => rendering("{}", "a: x{{{env}}}", "--dest out --format yaml"), "{{{(name [:env])}}}"],
  [
    "a file inside a file",
    () => rendering("{}", '{{(porter/render "p.conf")}}', "--dest out", { "p.conf": "{{env}}" }),
    "p.conf:1:1",
  ],
  ["str", () => rendering('{:a (str "app-" [:env])}', "{{a}}", ""), "c1.edn:1:5"],
  [
    "str, for an EDN file",
    () => rendering('{:a (str "app-" [:env])}', "{:a {{a}} }", "--dest a.edn --format edn"),
    "c1.edn:1:5",
  ],
  ["format", () => rendering("{}", '{{(format "app-%s" [:env])}}'), "t.txt:1:3"],
  ["join", () => rendering("{:xs ^:skip [:a :b]}", '{{(str/join "," [:xs])}}'), "map name"],
]);

quietFor([
  [
    "the ways to mean it",
    () => rendering("{:xs ^:skip [:a]}", "{{(name [:env])}} {{(pr-str [:env])}} {{xs}} {{(subs (str [:env]) 1)}}"),
  ],
  ["an entry's key", () => rendering("{:m {:a 1}}", "{{#m.*}}{{@key}}{{/m.*}}")],
  ["a format that writes the name", () => rendering("{}", "a: {{env}}", "--dest out --format yaml")],
  ["a Clojure file", () => rendering("{}", '{{env}} {{(str "x" [:env])}}', "--dest a.cljc")],
  [
    "a template named as EDN",
    () => porter({ "a.edn.tmpl": "{{env}}" }, "render --env prod --src a.edn.tmpl --dest out"),
  ],
  ["no destination", () => rendering("{}", "{{env}}", "")],
  ["a destination's own tag", () => project({})],
  ["an ignored path", () => rendering("{}", '{{env}} {{(str "a" [:env])}}', "--dest out --ignore keyword-colon@env")],
]);
