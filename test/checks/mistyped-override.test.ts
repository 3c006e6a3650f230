import { project, quietFor, rendering, warnsOf } from "./harness.js";

const BASE = { "base.edn": "{:db {:host 1 :port 2}}", "t.txt": "{{db.host}}{{db.port}}" };
const over = (layer, command = "build", more = {}) => project({ ...BASE, "ctx/prod.edn": layer, ...more }, command);
const whole = (base, layer, more = "") =>
  project({ "base.edn": base, "ctx/prod.edn": layer }, "build", `{:value [:m] :dest "{{:env}}.json"} ${more}`);

warnsOf("mistyped-override", [
  ["a swap in a map that is written whole", () => whole("{:m {:host 1}}", "{:m {:hots 2}}"), "did you mean :host?"],
  ["a lost letter in such a map", () => whole("{:m {:max-replicas 1}}", "{:m {:max-replcas 2}}"), ":max-replicas?"],
  ["a dotted key in such a map", () => whole("{:m {:db {:host 1}}}", "{:m {:db.host 2}}"), "{:db {:host …}}"],
  ["a dotted key for a new one", () => over("{:db.user 3}"), "an earlier layer has [:db];", "{:db {:user …}}"],
  ["a dotted key in the first layer", () => over("{}", "build", { "base.edn": "{:db {:host 1 :port 2} :db.host 3}" })],
  [
    "a dotted key whose path leads through a lookup",
    () => over("{:db.host 3}", "build", { "base.edn": "{:pg {:host 1 :port 2} :db [:pg]}" }),
  ],
  ["a name one level too high", () => over("{:port 3}"), "an earlier layer has [:db :port]", "{:db {:port …}}"],
  ["such a name in --set", () => over("{}", "build --set port=3"), "[:db :port]"],
  [
    "a map one level too deep",
    () =>
      over("{:app {:db {:host 3}}}", "build", {
        "base.edn": "{:app {:url [:db :host]} :db {:host 1 :port 2}}",
        "t.txt": "{{app.url}}",
      }),
    "to override that, write {:db …}",
  ],
  ["a nested key", () => over("{:db {:prot 3}}"), "prod.edn:1:7", "did you mean :port?"],
  ["a dotted key", () => over("{:db.host 3}"), "{:db {:host …}}"],
  ["a key with a slash", () => over("{:db/host 3}"), "[:db :host]"],
  ["a string beside a keyword", () => over('{:db {"port" 3}}'), "did you mean :port?"],
  [
    "a path beside a dotted key",
    () => project({ "base.edn": "{:a.b 1}", "ctx/prod.edn": "{:a {:b 2}}", "t.txt": "{{:a.b}}" }),
    ":a.b",
  ],
  ["--set", () => over("{}", "build --set db.hots=3"), "did you mean :host?"],
  [
    "--set in a vector",
    () => project({ "base.edn": "{:xs [{:name 1}]}", "t.txt": "{{#xs}}{{name}}{{/xs}}" }, "build --set xs.0.nmae=2"),
    "did you mean :name?",
  ],
  [
    "--set through a lookup",
    () => project({ "base.edn": "{:d {:port 1} :web [:d]}", "t.txt": "{{web.port}}" }, "build --set web.prot=2"),
    "did you mean :port?",
  ],
  ["one environment", () => over("{:db {:prot 3}}", "build --env prod"), ":port"],
  [
    "a key beside a default",
    () => project({ "base.edn": "{:d {:memory 1} :web ^{:extends [:d]} {:memroy 2}}", "t.txt": "{{web.memory}}" }),
    "its defaults have :memory",
  ],
  [
    "an item that is merged by key",
    () =>
      project({
        "base.edn": "{:xs ^{:merge-by :id} [{:id 1 :port 1}]}",
        "ctx/prod.edn": "{:xs [{:id 1 :prot 2}]}",
        "t.txt": "{{#xs}}{{port}}{{/xs}}",
      }),
    ":port",
  ],
]);

quietFor([
  ...[
    [":host 1", ":hosts 2"],
    [":sms 1", ":ssm 2"],
    [":HTTP_PROXY 1", ":http_proxy 2"],
    [":from 1", ":form {:a 2}"],
    [":from 1", ":from 2 :form 2"],
    [":node12 1", ":node21 2"],
    [":app {:name 1}", ":app.kubernetes.io/name 2"],
    [":logging {:file 1}", ":logging.level 2"],
  ].map(([base, layer]) => [`${layer} over ${base}, written whole`, () => whole(`{:m {${base}}}`, `{:m {${layer}}}`)]),
  [
    "a swap that a tag names",
    () =>
      project({ "base.edn": "{:m {:from 1}}", "ctx/prod.edn": "{:m {:form 2}}", "t.txt": "{{m}}{{#m.form}}x{{/}}" }),
  ],
  ...[
    [":maxUnavailable", ":minAvailable"],
    [":min-replicas", ":max-replicas"],
    [":internal", ":external"],
    [":zone-a", ":zone-b"],
    [":cpu", ":gpu"],
  ].map(([base, key]) => [
    `${key} beside ${base}`,
    () => project({ "base.edn": `{${base} 1}`, "ctx/prod.edn": `{${key} 2}` }),
  ]),
  ["a namesake that a tag reads", () => over("{:port 3}", "build", { "t.txt": "{{db.port}}{{#port}}x{{/port}}" })],
  ["a namesake with the same value", () => over("{:port 2}")],
  ["a namesake beside its own override", () => over("{:port 3 :db {:port 4}}")],
  ["a layer that gives more than is needed", () => over('{:port 3 :engine "pg"}')],
  [
    "a name that several maps have",
    () =>
      over("{:port 3}", "build", { "base.edn": "{:db {:port 1} :web {:port 2}}", "t.txt": "{{db.port}}{{web.port}}" }),
  ],
  [
    "a namesake that another template may read",
    () => over("{:port 3}", "check --src t.txt --ctx-paths base.edn ctx/prod.edn"),
  ],
  [
    "a key that only another environment's template reads",
    () =>
      project(
        { ...BASE, "common.edn": "{:db {:ports 3}}", "dev.txt": "{{db.ports}}" },
        "build --env prod",
        '{:src "t.txt" :dest "{{:env}}"} {:src "dev.txt" :dest "d" :envs [:dev]}',
      ),
  ],
  ["a new key that is read", () => over("{:db {:ports 3}}", "build", { "t.txt": "{{#db.ports}}{{.}}{{/db.ports}}" })],
  [
    "a key that a skipped section names",
    () =>
      over("{:db {:ports 3} :on false}", "build", { "t.txt": "{{db.port}}{{#on}}{{>p}}{{/on}}", p: "{{db.ports}}" }),
  ],
  ["a key that an unneeded call reads", () => over("{:db {:ports 3} :x (inc [:db :ports])}")],
  [
    "a key that another environment's layer reads",
    () =>
      over("{}", "build --env prod", { "common.edn": "{:db {:ports 3}}", "ctx/dev.edn": "{:db {:port [:db :ports]}}" }),
  ],
  ["the next in a series", () => project({ "base.edn": "{:db1 1}", "ctx/prod.edn": "{:db2 2}" })],
  ["render", () => rendering(["{:port 1}", "{:prot 2}"], "{{port}}")],
  ["an ignored path", () => over("{:db {:prot 3}}", "build --ignore mistyped-override@db.prot")],
]);
