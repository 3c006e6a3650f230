import { project, quietFor, rendering, warnsOf } from "./harness.js";

const BASE = { "base.edn": "{:db {:host 1 :port 2}}", "t.txt": "{{db.host}}{{db.port}}" };
const over = (layer, command = "build", more = {}) => project({ ...BASE, "ctx/prod.edn": layer, ...more }, command);

warnsOf("mistyped-override", [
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
