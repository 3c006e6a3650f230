// Imports point one way. Biome's noImportCycles rule covers cycles inside a folder.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/shell.js";

const TOP_DOWN = [
  "cli",
  "index.ts",
  "library",
  "lsp",
  "watch",
  "import",
  "project",
  "deliver",
  "explain",
  "pipeline",
  "checks",
  "layers",
  "functions",
  "run",
  "formats",
  "template",
  "context",
  "clojure",
  "edn",
  "host",
  "diagnostics",
];

const SOURCES = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => ({ file, text: readFileSync(join(ROOT, "src", file), "utf8") }));

const RELATIVE_IMPORT = /\b(?:from |import |import\(|require\()"(\.[^"]+)\.js"/g;

const rankOf = (file) => TOP_DOWN.indexOf(file.split("/")[0]);
const importsOf = ({ file, text }) =>
  [...text.matchAll(RELATIVE_IMPORT)].map((match) => join(dirname(file), `${match[1]}.ts`));
const filesWith = (pattern) => SOURCES.filter(({ text }) => pattern.test(text)).map(({ file }) => file);

test("imports point down the list of folders, and nothing imports the public library", () => {
  expect(SOURCES.filter(({ file }) => rankOf(file) < 0)).toEqual([]);
  const upward = SOURCES.flatMap((source) =>
    importsOf(source)
      .filter((target) => rankOf(target) < rankOf(source.file) || target === "index.ts")
      .map((target) => `${source.file} imports ${target}`),
  );
  expect(upward).toEqual([]);
});

test("only the host touches files, processes and the environment", () => {
  const touching = filesWith(/"node:(fs|child_process|net|os|worker_threads)"|\bprocess\.[a-z]/);
  expect(touching.filter((file) => !file.startsWith("host/"))).toEqual([]);
  expect(touching).toContain("host/disk.ts");
});

test("no text is run as JavaScript", () => {
  expect(filesWith(/(?<![\w.(-])eval\(|\bnew Function\b|"node:vm"/)).toEqual([]);
});
