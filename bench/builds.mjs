import { existsSync } from "node:fs";
import { resolve } from "node:path";

const PATHS = { porter: "../porter", binary: "../release/porter" };

/** The name and the path of each build of porter that is there. `npm run binary` makes the binary. */
export const BUILDS = Object.entries(PATHS)
  .map(([name, path]) => [name, resolve(import.meta.dirname, path)])
  .filter(([, path]) => existsSync(path));
