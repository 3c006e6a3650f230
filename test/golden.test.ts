// Each page of test/golden is a set of cases, run through the real command. `vitest run -u` rewrites their output.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch } from "./support/shell.js";
import { replay } from "./support/transcript.js";

const FOLDER = join(ROOT, "test/golden");

test.each(readdirSync(FOLDER))("%s", async (page) => {
  const path = join(FOLDER, page);
  const cases = readFileSync(path, "utf8").split(/^(?=## )/m);
  const replayed = cases.map((text) => replay(text, scratch(), { showStatus: true })).join("");
  expect(replayed).not.toMatch(/^\s+at .*:\d+:\d+\)?$/m);
  await expect(replayed).toMatchFileSnapshot(path);
});
