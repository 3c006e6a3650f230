import { project, quietFor, rendering, warnsOf } from "./harness.js";

const ELSEWHERE = { "base.edn": "{:cached 1}", "ctx/dev.edn": "{:cache 1}", "t.txt": "{{(or [:cache] 0)}}" };

warnsOf("doubtful-lookup", [
  ["a test", () => rendering("{:tls true :a (if [:tsl] 1 2)}", "{{a}}"), "c1.edn:1:19", "did you mean :tls?"],
  ["a default", () => rendering("{:db {:port 1}}", "{{(or [:db :prot] 80)}}"), "t.txt:1:7"],
  ["a section, under render", () => rendering("{:debug true}", "{{#debgu}}x{{/debgu}}"), ":debug"],
  ["another style", () => rendering({ "a.yaml": "logLevel: 1" }, "{{(or [:log-level] 2)}}"), ":logLevel"],
  [
    "a :when",
    () => project({ "base.edn": "{:ingress true}" }, "build", '{:src "t.txt" :dest "{{:env}}" :when [:ingres]}'),
    "porter.edn",
  ],
  ["a loop", () => rendering("{:xs [:http :https]}", "{{#xs}}x{{/xs}}"), "^:skip [:http :https]"],
  ["a call that loops", () => rendering("{:xs [:a :b]}", '{{(str/join "," (map name [:xs]))}}'), "c1.edn:1:6"],
  ["for", () => rendering("{:a (vec (for [x [:http :https]] x))}", "{{a}}"), "^:skip"],
  ["a path", () => rendering("{:m {:a {:b 1}} :n (get-in [:m] [:a :b] 0)}", "{{n}}"), "used as a path"],
  ["keys", () => rendering('{:host "h" :m {:host 1} :n (select-keys [:m] [:host :port])}', "{{n}}"), "list of keys"],
]);

quietFor([
  ["a plural", () => rendering("{:ports [1] :https-port 1}", "{{(or [:port] [:http-port] 80)}}")],
  [
    "other words",
    () => rendering("{:ssl 1 :min-size 1 :mtls 1 :db1 1}", "{{(or [:ssh] [:max-size] [:tls] [:db2] 1)}}"),
  ],
  ["a key that another environment has", () => project(ELSEWHERE)],
  ["a key that an environment has that is not built", () => project(ELSEWHERE, "build --env prod")],
  [
    "a key that is deleted",
    () => rendering(["{:cache 1 :cached 1}", "{:cache :porter/delete}"], "{{#cache}}x{{/cache}}"),
  ],
  [
    "a key that another item has",
    () => rendering("{:cached 1 :xs [{:cache 1} {}]}", "{{#xs}}{{#cache}}x{{/cache}}{{/xs}}"),
  ],
  ["an optional list", () => rendering("{:hosts [:overrides :hosts]}", "{{#hosts}}x{{/hosts}}")],
  ["an optional list of keys", () => rendering("{:m {} :export {} :n (select-keys [:m] [:export :keys])}", "{{n}}")],
  ["marked data", () => rendering("{:xs ^:skip [:http :https]}", "{{#xs}}x{{/xs}}")],
]);
