// Help names the way out in the terms of what the user was writing.
import { expect, test } from "vitest";
import { parseArguments } from "../../src/cli/parse.js";
import { lineOf, porter, project, rendering } from "../checks/harness.js";

const PORTS = '{:ports [{:name "dns" :protocol "tcp"} {:name "dns" :protocol "udp"}]}';

test.each([
  ["a layer with no braces", () => rendering(':db {:host "x"}', "x"), "put { before the first key"],
  ["dotenv in an .edn file", () => rendering("PORT=80\n", "x"), "write dotenv:c1.edn"],
  ["YAML in an .edn file", () => rendering("db:\n  host: x\n", "x"), "write yaml:c1.edn"],
  ["a key's bare name in a call", () => rendering("{:url (str db.host)}", "{{url}}"), "write [:db :host]"],
  ["a section over a map", () => rendering("{:apps {:a {:port 1}}}", "{{#apps}}{{port}}{{/apps}}"), "{{#apps.*}}"],
  ["a short name for an environment", () => project({}, "build --env production"), "did you mean prod?"],
  [
    "a flag, in a project",
    () => project({ "t.txt": "${{ github.ref }}" }),
    `:delimiters "<% %>" in the output's entry`,
  ],
  [
    "two items with one name",
    () => rendering([PORTS, '{:ports [{:name "dns" :protocol "tcp"}]}'], "{{ports}}", "--merge-by name"),
    "--merge-by protocol name",
  ],
])("for %s", (_name, run, help) => {
  expect(run().map(lineOf).join("\n")).toContain(help);
});

test("a function that is not defined is not taken for a key", () => {
  const [diagnostic] = rendering("{:url (host)}", "{{url}}");
  expect(diagnostic.code).toBe("unknown-symbol");
  expect(lineOf(diagnostic)).not.toContain("[:host]");
});

test("outside a project, help names the flag", () => {
  expect(porter({ t: "${{ github.ref }}" }, "render --src t").map(lineOf)).toEqual([
    expect.stringContaining("--delimiters '<% %>'"),
  ]);
});

test.each([
  ["production", "--env production"],
  ["other.edn", "--config other.edn"],
])("porter build %s lacks a flag", (word, flag) => {
  const help = [`did you mean porter build ${flag}?`];
  expect(() => parseArguments(["build", word])).toThrow(
    expect.objectContaining({ problems: [expect.objectContaining({ help })] }),
  );
});

test("a word after a command's own argument gets no command line that would drop that argument", () => {
  expect(() => parseArguments(["explain", "db.url", "production"])).toThrow(
    expect.objectContaining({ problems: [expect.objectContaining({ help: [] })] }),
  );
});
