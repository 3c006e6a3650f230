import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { main } from "../../src/cli/main.js";
import { printMessage, printResult } from "../../src/host/terminal.js";
import { fuzzRuns, mutated } from "../support/mutate.js";
import { CONTEXTS, PARTIALS, SYNTAX, TEMPLATES } from "../support/samples.js";
import { scratch } from "../support/shell.js";

// The command runs in this process, so that hundreds of cases take a second or two.
vi.mock("../../src/host/terminal.js", async (original) => ({
  ...(await original()),
  printMessage: vi.fn(),
  printResult: vi.fn(),
}));

async function porter(args) {
  for (const print of [printMessage, printResult]) print.mockClear();
  const status = await main([...args, "--reporter", "json"]);
  const [json = "[]"] = [...printMessage.mock.calls, ...printResult.mock.calls].flat();
  const errors = JSON.parse(json).filter(({ severity }) => severity === "error");
  return { status, errors: errors.map(({ code, file, line, column }) => `${file}:${line}:${column} ${code}`).sort() };
}

test("check refuses just what render refuses, at the same places, and writes nothing", async () => {
  const folder = scratch(PARTIALS);
  const sometimes = (samples) => fc.oneof(fc.constantFrom(...samples), mutated(samples, SYNTAX));
  const format = fc.constantFrom("text", "text", "yaml", "json", "shell");
  const statuses = [];
  await fc.assert(
    fc.asyncProperty(sometimes([CONTEXTS[0]]), sometimes(TEMPLATES), format, async (context, template, format) => {
      folder.write("c.edn", context);
      folder.write("t.txt", template);
      folder.write("out", "old");
      const inputs = ["--env", "prod", "--ctx-paths", folder.path("c.edn"), "--src", folder.path("t.txt")];
      const args = [...inputs, "--format", format, "--dest", folder.path("out"), "--limit", "steps=20000"];
      const checked = await porter(["check", ...args]);
      expect(folder.read("out")).toBe("old");
      expect(await porter(args)).toEqual(checked);
      expect(folder.read("out") === "old").toBe(checked.status !== 0);
      statuses.push(checked.status);
    }),
    fuzzRuns(400),
  );
  expect(statuses.filter((status) => status === 0).length).toBeGreaterThan(40);
  expect(statuses.filter((status) => status === 1).length).toBeGreaterThan(40);
});
