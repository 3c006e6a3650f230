// Makes dist/: the library with its types, and the command line as one file with V8's compiled code for it.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
/** Every run needs these, so the command line carries them. It loads the other libraries when it needs them. */
const INLINED = ["cac", "deepmerge", "mustache"];

/** esbuild defers a module that is reached by `require`, which the source, being ESM, cannot say. */
const deferLazyModules = {
  name: "defer-lazy-modules",
  setup(bundler) {
    bundler.onLoad({ filter: /\.lazy\.ts$/ }, ({ path }) => {
      const text = readFileSync(path, "utf8");
      const module = /^import \* as \w+ from ("[^"]+");$/m.exec(text)?.[1];
      const loader = /^export const (\w+) =/m.exec(text)?.[1];
      if (!module || !loader) throw new Error(`${path} must import one module and export one loader`);
      return { contents: `let loaded; export const ${loader} = () => (loaded ??= require(${module}));`, loader: "js" };
    });
  },
};

const common = {
  bundle: true,
  platform: "node",
  target: "node20.12",
  plugins: [deferLazyModules],
  logLevel: "warning",
};

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}`;
}

rmSync("dist", { recursive: true, force: true });
await build({
  ...common,
  entryPoints: ["src/index.ts"],
  outfile: "dist/index.js",
  format: "esm",
  packages: "external",
});
await build({
  ...common,
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/cli.cjs",
  format: "cjs",
  external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
  minify: true,
  legalComments: "none",
  // bin/porter.cjs evaluates the file to this function, and calls it.
  banner: { js: '(function (require, __filename) { "use strict"; const module = {};' },
  footer: { js: "return module.exports; })" },
  define: { "import.meta.url": "__filename" },
});
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", INLINED.map(licenceOf).join("\n\n"));

/** Shows what a script printed only if it fails. */
function run(script, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], { encoding: "utf8" });
  if (status === 0) return;
  console.error(stdout + stderr);
  process.exit(1);
}

run(
  "node_modules/typescript/bin/tsc",
  "--noEmit",
  "false",
  "--declaration",
  "--emitDeclarationOnly",
  "--outDir",
  "dist/types",
);
run("scripts/compile-cli.mjs");
