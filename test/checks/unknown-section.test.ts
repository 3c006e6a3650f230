import { project, quietFor, warnsOf } from "./harness.js";

const IN_DEV = { "ctx/dev.edn": "{:a true}", "t.txt": "{{#a}}x{{/a}}" };

warnsOf("unknown-section", [
  [
    "a build of every environment",
    () => project({ "base.edn": "{:tls true}", "t.txt": "{{#tsl}}x{{/tsl}}" }),
    "did you mean :tls?",
  ],
  [
    "a slip for a key that only one environment has",
    () => project({ "ctx/prod.edn": "{:metrics true}", "t.txt": "{{#metrics}}x{{/metrics}}{{#metrcs}}x{{/metrcs}}" }),
    "did you mean :metrics?",
  ],
  ["an #if", () => project({ "t.txt": "{{#if a.b}}x{{/if}}" }, "check"), "[:a :b]"],
]);

quietFor([
  ["a name that one environment has", () => project(IN_DEV)],
  ["the same, where that one is not checked", () => project(IN_DEV, "check --env prod")],
  ["a build of one environment", () => project({ "t.txt": "{{#a}}x{{/a}}" }, "build --env prod")],
]);
