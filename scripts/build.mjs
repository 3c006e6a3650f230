// Makes dist/: one bundle for the command with its code cache, and one for the library with its types.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { bundle, licencesOf } from "./bundle.mjs";

const DEPENDENCIES = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies);
/** The command has these inside it. Any other dependency is loaded from node_modules by the run that needs it. */
const NEEDED_BY_EVERY_RUN = ["deepmerge", "mustache"];

async function runScript(...args) {
  const [status] = await once(spawn(process.execPath, args, { stdio: "inherit" }), "exit");
  if (status !== 0) process.exitCode = 1;
}

async function buildCommand() {
  const inputs = await bundle({
    entryPoints: ["src/cli/entry.ts"],
    outfile: "dist/cli.js",
    format: "cjs",
    external: DEPENDENCIES.filter((name) => !NEEDED_BY_EVERY_RUN.includes(name)),
    // bin/load.cjs runs this as a vm.Script, which has no import(). esbuild writes `require` in its place.
    supported: { "dynamic-import": false },
    banner: { js: '(function (module, require, __dirname) { "use strict";' },
    footer: { js: "})" },
    minifyWhitespace: true,
    lineLimit: 500,
  });
  await runScript("bin/make-cache.cjs");
  return inputs;
}

async function buildLibrary() {
  const inputs = await bundle({
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.js",
    format: "esm",
    external: DEPENDENCIES,
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  });
  const types = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", "dist/types"];
  await runScript("node_modules/typescript/bin/tsc", ...types);
  return inputs;
}

rmSync("dist", { recursive: true, force: true });
const inputs = await Promise.all([buildCommand(), buildLibrary()]);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(inputs.flat()));
