import { quietFor, rendering, warnsOf } from "./harness.js";

warnsOf("leading-zero", [
  [
    "octal digits",
    () => rendering({ "p.yaml": "id: 012345670123" }, "id: {{id}}", "--format yaml"),
    "p.yaml:1:5",
    'did you mean "012345670123"?',
  ],
  ["decimal digits", () => rendering({ "p.yaml": "id: 098765432109" }, "[{{id}}]", "--format json"), "98765432109"],
  [
    "a number in a whole value",
    () => rendering("{:m {:ids [0123456]}}", undefined, "--value m --format json"),
    "c1.edn:1:12",
  ],
]);

quietFor([
  ["file modes", () => rendering("{:m [0644 02755 0100644]}", "{{m}}", "--format json")],
  ["digits that are kept", () => rendering("{:id 012345670123 :n 000001}", "{{id}} {{n}} 1")],
  ["text", () => rendering('{:id "012345670123"}', "id: {{id}}", "--format yaml")],
]);
