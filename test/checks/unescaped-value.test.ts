import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../support/mutate.js";
import { project, quietFor, rendering, warnsOf } from "./harness.js";

const VALUE = '{:value [:m] :dest "{{:env}}/compose.yaml"}';

warnsOf("unescaped-value", [
  ["text for a YAML file", () => rendering('{:v "1.10"}', "v: {{v}}", "--dest o.yaml"), "t.txt:1:4", "--format yaml"],
  [
    "YAML for Compose",
    () =>
      project(
        { "base.edn": '{:v "a$b"}', "t.txt": "v: {{v}}" },
        "build",
        '{:src "t.txt" :dest "{{:env}}/compose.yaml"}',
      ),
    ":format :compose",
  ],
  [
    "a part of the context for Compose",
    () => project({ "base.edn": '{:m {:v "a$b"}}' }, "build", VALUE),
    ":format :compose",
  ],
  [
    "a file in a block scalar",
    () => rendering('{:v "a\\"b"}', 'a.json: |\n  {"v": "{{v}}"}\n', "--format yaml"),
    "porter/render",
  ],
  [
    "a file inside a file",
    () =>
      rendering('{:v "5%"}', '{{(porter/render "a.service")}}', "", { "a.service": "[Unit]\nDescription={{v}}x\n" }),
    ":systemd",
  ],
]);

quietFor([
  ["a format that is named", () => rendering('{:v "1.10"}', "v: {{v}}", "--dest o.yaml --format text")],
  ["a value that reads as itself", () => rendering('{:v "3000"}', "v: {{v}}", "--dest o.yaml")],
  ["a part of the context with no dollar", () => project({ "base.edn": '{:m {:v "a"}}' }, "build", VALUE)],
  ["an ignored path", () => rendering('{:a {:v "1.10"}}', "v: {{a.v}}", "--dest o.yaml --ignore unescaped-value@a.v")],
]);

test("the short way for plain words misses nothing that trying the format finds", () => {
  const word = fc.oneof(
    fc.stringMatching(/^[\w./:@-]{1,8}$/),
    fc.stringMatching(/^[0-9e_.:x-]{1,7}$/),
    fc.constantFrom("no", "NULL", "Falsey", "e10_00", "2001-01-01"),
  );
  const line = fc.constantFrom("a: %", "- %", "a: b %", "a: [ %\n ]", 'a: "b %\n "', "a: |\n  %", "# %", "a: 1 %");
  const property = fc.property(word, line, (value, around) => {
    const template = `${around.replace("%", "{{v}}")}\n`;
    const warningsOf = (text) => rendering(`{:v "${value}" :n 1}`, text, "--dest o.yaml").length;
    // A tag that is followed by more text takes the whole output the long way.
    expect(warningsOf(template)).toBe(warningsOf(`${template}# {{n}}.\n`));
  });
  fc.assert(property, fuzzRuns(400));
});
