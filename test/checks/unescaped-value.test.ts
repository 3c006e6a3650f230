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
