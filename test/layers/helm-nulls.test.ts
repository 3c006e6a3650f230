import { expect, test } from "vitest";
import { hasProgram, scratch } from "../support/shell.js";

const FILES = {
  "c/Chart.yaml": "apiVersion: v2\nname: c\nversion: 1.0.0\n",
  "c/templates/v.yaml": "{{ toJson .Values }}",
  "c/values.yaml": "own: null\nm: {own: null, a: 1, b: 2}\nlist: [null]\n",
  "prod.yaml": "m: {a: null}\nadded: null\n",
};
const EXPECTED = { m: { b: 2 }, list: [null], added: null };

test("a null is dropped from the first Helm layer, and stays in a later one where nothing is below", () => {
  const { stdout } = scratch(FILES).run(
    "porter --ctx-paths helm:c/values.yaml helm:prod.yaml --print-ctx --format json",
  );
  expect(JSON.parse(stdout)).toEqual(EXPECTED);
});

test.runIf(hasProgram("helm"))("as it is by Helm", () => {
  expect(JSON.parse(scratch(FILES).run("helm template c -f prod.yaml | grep '^{'").stdout)).toEqual(EXPECTED);
});
