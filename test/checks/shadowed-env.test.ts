import { porter, project, quietFor, rendering, warnsOf } from "./harness.js";

warnsOf("shadowed-env", [
  ["a vector", () => rendering({ "a.yaml": "env:\n- name: A" }, "{{#env}}x{{/env}}"), "a.yaml:1:1", "a vector"],
  ["a map, under build", () => project({ "base.edn": "{:env {:A 1}}" }), "base.edn:1:2"],
]);

quietFor([
  ["a default", () => rendering("{:env :dev}", "{{(name [:env])}}")],
  ["a lookup as the default", () => rendering("{:env [:usual] :usual :dev}", "{{(name [:env])}}")],
  ["a nested key", () => rendering("{:app {:env {:A 1}}}", "{{app.env}}{{(name [:env])}}")],
  ["no environment", () => porter({ "c.edn": "{:env {:A 1}}" }, "render --ctx-paths c.edn --src {{env}}")],
]);
