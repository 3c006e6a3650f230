// Makes dist/: the command with its code cache, the front ends that most runs do not need, and the library with its types.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { EMBEDDED } from "./embedded.mjs";
import { licencesOf } from "./licences.mjs";

const DEPENDENCIES = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies);
/** The command has these inside it. Any other dependency is loaded from node_modules by the run that needs it. */
const NEEDED_BY_EVERY_RUN = ["deepmerge", "mustache"];

/** Bundles with esbuild, and gives the paths of the files that went in. */
async function bundle(options) {
  const { metafile } = await build({
    bundle: true,
    platform: "node",
    target: "node20.12",
    define: EMBEDDED,
    metafile: true,
    logLevel: "warning",
    // The binary could not follow these: it has no node_modules and no file of its own to look from.
    logOverride: {
      "empty-import-meta": "error",
      "unsupported-dynamic-import": "error",
      "unsupported-require-call": "error",
    },
    ...options,
  });
  return Object.keys(metafile.inputs);
}

async function runScript(...args) {
  const [status] = await once(spawn(process.execPath, args, { stdio: "inherit" }), "exit");
  if (status !== 0) process.exitCode = 1;
}

const COMMAND = {
  format: "cjs",
  external: DEPENDENCIES.filter((name) => !NEEDED_BY_EVERY_RUN.includes(name)),
  // bin/load.cjs runs the command as a vm.Script, which has no import(). esbuild writes `require` in its place.
  supported: { "dynamic-import": false },
  // Reading and decoding the bundle is a good part of a small run.
  minify: !process.env.PORTER_KEEP_NAMES,
  lineLimit: 500,
};

/** The command's `require` is that of bin/load.cjs, so the path starts from there. */
const frontEndsApart = {
  name: "front-ends-apart",
  setup: (build) =>
    build.onResolve({ filter: /\/front-ends\.js$/ }, () => ({ path: "../dist/front-ends.cjs", external: true })),
};

async function buildCommand() {
  const inputs = await bundle({
    ...COMMAND,
    entryPoints: ["src/cli/entry.ts"],
    outfile: "dist/cli.js",
    banner: { js: '(function (module, require, __dirname) { "use strict";' },
    footer: { js: "})" },
    plugins: [frontEndsApart],
  });
  await runScript("bin/make-cache.cjs");
  return inputs;
}

function buildFrontEnds() {
  return bundle({ ...COMMAND, entryPoints: ["src/cli/front-ends.ts"], outfile: "dist/front-ends.cjs" });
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
const inputs = await Promise.all([buildCommand(), buildFrontEnds(), buildLibrary()]);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(inputs.flat()));
