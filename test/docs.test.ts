// Every example in the manual runs, and prints what the manual shows. `vitest run -u` rewrites their output.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { COMMANDS } from "../src/cli/table.js";
import { CODES } from "../src/diagnostics/codes.js";
import * as library from "../src/index.js";
import { hasProgram, ROOT, scratch } from "./support/shell.js";
import { partsOf, replay } from "./support/transcript.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((page) => (page.endsWith(".md") ? `docs/${page}` : [])),
];
const read = (page) => readFileSync(join(ROOT, page), "utf8");

function folderWithPackage() {
  const folder = scratch();
  mkdirSync(folder.path("node_modules"));
  symlinkSync(ROOT, folder.path("node_modules/porter-config"));
  return folder;
}

// One test compares a whole page, since a snapshot is a whole file. A part that cannot run stays as it is written.
for (const page of PAGES) {
  const parts = partsOf(read(page)).map((part) => ({ ...part, canRun: part.needs.every(hasProgram) }));
  test(`the examples of ${page}`, async () => {
    const replayed = parts.map(({ text, canRun }) => (canRun ? replay(text, folderWithPackage()) : text));
    await expect(replayed.join("")).toMatchFileSnapshot(join(ROOT, page));
  });
  for (const { needs } of parts.filter(({ canRun }) => !canRun)) {
    test.skip(`the examples of ${page} that need ${needs.join(" and ")}`);
  }
}

test.each(PAGES)("the links of %s lead to files", (page) => {
  const targets = [...read(page).matchAll(/\]\(([\w./-]+)(?:#[\w-]*)?\)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

test("the diagnostics page lists every code, and an example shows each", () => {
  const listed = [...read("docs/diagnostics.md").matchAll(/^\| `([a-z-]+)` \| .+ \| .+ \|$/gm)].map(
    (match) => match[1],
  );
  expect(listed).toEqual(CODES);
  const goldenPages = readdirSync(join(ROOT, "test/golden")).map((page) => `test/golden/${page}`);
  const golden = [...goldenPages, ...PAGES].map(read).join("\n");
  expect(CODES.filter((code) => !new RegExp(`^(error|warning)\\[${code}\\]`, "m").test(golden))).toEqual([]);
});

test("the command-line page names every flag, and no other", () => {
  const flags = new Set(COMMANDS.flatMap((command) => command.flags.map(({ name }) => `--${name}`)));
  const rows = read("docs/command-line.md").match(/^\| `--.*?` \|/gm);
  expect(new Set(rows.join(" ").match(/--[a-z-]+/g))).toEqual(flags);
});

test("the library page names every export", () => {
  expect(Object.keys(library).filter((name) => !read("docs/library.md").includes(`\`${name}`))).toEqual([]);
});
