import { quietFor, rendering, warnsOf } from "./harness.js";

const listing = (vector) => () => rendering(`{:xs ${vector}}`, "{{#xs}}{{.}} {{/xs}}");

warnsOf("bare-word", [
  ["a dash before each item", listing("[- 80 - 443]"), "c1.edn:1:7", "remove each -"],
  ["a dash before the only item", listing('[- "a"]')],
  ["a dash before an added line", listing('["a"\n - "b"]'), "c1.edn:2:2"],
  ["a dash in an appended vector", () => rendering(['{:xs ["a"]}', '{:xs ^:append [- "b"]}'], "{{xs}}"), "c2.edn"],
]);

quietFor(
  ["[- 1 2]", "[- x]", "[+ - *]", "[cat -]", '["tar" "-f" - "dir"]', '["-" "a"]'].map((xs) => [xs, listing(xs)]),
);
