// What the package's bundles and the binary's have in common.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { EMBEDDED } from "./embedded.mjs";

/** Bundles with esbuild, and gives the paths of the files that went in. */
export async function bundle(options) {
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

/** The licence of each package that one of `inputs` belongs to. */
export function licencesOf(inputs) {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].sort().map(licenceOf).join("\n\n");
}

function licenceOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const text =
    file === undefined
      ? `Under the ${license} licence, by ${author?.name ?? author}. The package holds no licence file.`
      : readFileSync(join(folder, file), "utf8").trim();
  return `== ${name} ${version} ==\n\n${text}\n`;
}
