import { quietFor, rendering, warnsOf } from "./harness.js";

const BASE = { "a.yaml": "m: {a: 1}\nxs: [{name: app}, {name: debug}]" };
const over = (layer, template, flags = "--dest out") => rendering([BASE, { "b.yaml": layer }], template, flags);
const ITEM = "xs: [{name: debug, $patch: delete}]";

warnsOf("foreign-syntax", [
  ["$patch in a map", () => over("m: {$patch: delete}", "{{m.a}}"), "b.yaml:1:5", "!delete as the key's value"],
  ["$patch: replace", () => over("m: {$patch: replace, b: 2}", "{{m}}"), "!replace"],
  ["$patch in a merged item", () => over(ITEM, "{{xs}}", "--merge-by name"), "- !delete {name: x}"],
  ["$patch in a vector that replaces", () => over(ITEM, "{{#xs}}{{name}}{{/xs}}"), "--merge-by name"],
  ["$patch in EDN", () => rendering([BASE, '{:m {:$patch "delete"}}'], "{{m}}"), ":porter/delete"],
]);

quietFor([
  ["a patch with nothing below it", () => over("patch: {$patch: delete}", "{{patch}}")],
  ["a patch of an item that no layer has", () => over("xs: [{name: other, $patch: delete}]", "{{xs}}")],
  ["a patch that is written for kustomize", () => over(ITEM, "{{xs}}", "--dest pod-patch.txt")],
]);
