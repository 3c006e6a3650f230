// What src/host/package.ts tells of porter's own package. It is put into the code, since the standalone binary has
// no folder to read it from, and npm drops or renames a .gitignore that it packs.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const STARTER = join(ROOT, "templates/starter");

const starterFiles = readdirSync(STARTER, { recursive: true })
  .filter((path) => statSync(join(STARTER, path)).isFile())
  .map((path) => ({ path: path.replaceAll(sep, "/"), text: readFileSync(join(STARTER, path), "utf8") }))
  .sort((a, b) => (a.path < b.path ? -1 : 1));

const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** For the `define` option of esbuild and Vitest. */
export const EMBEDDED = { PORTER_PACKAGE: JSON.stringify({ version, starterFiles }) };
