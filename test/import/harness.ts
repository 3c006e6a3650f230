// Imports copies that are held in memory, and builds the result in a run of its own.
import { expect } from "vitest";
import { FULL_REVIEW } from "../../src/checks/checks.js";
import { plannedFiles } from "../../src/deliver/planned-file.js";
import { MemoryHost } from "../../src/host/memory.js";
import { importProject } from "../../src/import/import.js";
import { planProject } from "../../src/project/build.js";
import { readProject } from "../../src/project/project-file.js";
import { Run } from "../../src/run/run.js";

/** `sets` is `{dev: {"app.yaml": text}, …}`. It fails the test unless every copy comes out as it went in. */
export function imported(sets) {
  const copies = Object.entries(sets).flatMap(([env, files]) =>
    Object.entries(files).map(([name, text]) => [`${env}/${name}`, text]),
  );
  const host = new MemoryHost(Object.fromEntries(copies.map(([path, text]) => [`in/${path}`, text])));
  const origins = Object.keys(sets).map((env) => ({ env, path: `in/${env}` }));
  const run = new Run(host, {});
  const result = run.perform(() => importProject(run, origins, "."));
  expect(run.report.diagnostics()).toEqual([]);

  const build = new Run(host, { strict: true });
  const plan = build.perform(() => planProject(build, readProject(build), {}, { review: FULL_REVIEW }));
  expect(build.report.diagnostics()).toEqual([]);
  const built = plannedFiles(plan.outputs).map(({ path, text }) => [path.slice("build/".length), text]);
  expect(Object.fromEntries(built)).toEqual(Object.fromEntries(copies));

  const files = Object.fromEntries(result.files.map(({ path, text }) => [path, text]));
  const textsOf = (test) => result.files.filter(({ path }) => test(path)).map(({ text }) => text);
  return {
    files,
    keys: result.keys.map(({ path }) => path.join(".")),
    secretKeys: result.keys.filter(({ isSecret }) => isSecret).map(({ path }) => path.join(".")),
    template: textsOf((path) => path.startsWith("templates/"))[0],
    /** All that would be committed. */
    committed: textsOf((path) => !path.startsWith("secrets/")).join("\n"),
    /** A layer on one line, without its comment. */
    layer: (name) => files[`ctx/${name}.edn`].replace(/^;;.*/, "").replace(/\s+/g, " ").trim(),
  };
}

/** One file, with its text for dev, prod and, if there is a third, qa. */
export function importedFile(name, ...texts) {
  return imported(Object.fromEntries(texts.map((text, index) => [["dev", "prod", "qa"][index], { [name]: text }])));
}
