// Makes dist/: the library with its types, and the command line's chunks with V8's compiled code for them.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { writeChunks } from "./chunks.mjs";
import { deferLazyModules } from "./lazy-modules.mjs";

const BUNDLED_LIBRARIES = ["cac", "deepmerge", "js-yaml", "mustache"];

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}`;
}

/** Shows what a script printed only if it fails. */
function run(script, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], { encoding: "utf8" });
  if (status === 0) return;
  console.error(stdout + stderr);
  process.exit(1);
}

rmSync("dist", { recursive: true, force: true });

await build({
  entryPoints: ["src/index.ts"],
  outfile: "dist/index.js",
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.12",
  // js-yaml is bundled, since a module that is imported from outside would load with the library.
  external: ["deepmerge", "mustache"],
  // esbuild puts off a module that is reached by `require`.
  plugins: [deferLazyModules((specifier) => `require("${specifier}")`)],
});
run(
  "node_modules/typescript/bin/tsc",
  "--noEmit",
  "false",
  "--declaration",
  "--emitDeclarationOnly",
  "--outDir",
  "dist/types",
);

await writeChunks("dist/cli");
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", BUNDLED_LIBRARIES.map(licenceOf).join("\n\n"));
run("scripts/compile-cli.mjs");
