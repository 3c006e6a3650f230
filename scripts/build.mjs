// Makes dist/: one bundle for the command, and one for the library with its types.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { EMBEDDED } from "./embedded.mjs";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const EXTERNAL = Object.keys(dependencies).filter((name) => name !== "mustache" && name !== "deepmerge");
const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20.12",
  logLevel: "warning",
  define: EMBEDDED,
  external: EXTERNAL,
};

rmSync("dist", { recursive: true, force: true });
await build({
  ...COMMON,
  entryPoints: ["src/index.ts"],
  outfile: "dist/index.js",
  format: "esm",
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
await build({
  ...COMMON,
  entryPoints: ["src/cli/entry.ts"],
  outfile: "dist/cli.cjs",
  format: "cjs",
  define: { ...EMBEDDED, "import.meta.url": "__filename" },
});
const TYPES = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", "dist/types"];
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...TYPES], { stdio: "inherit" });
