// A file named *.lazy.ts holds only pairs of lines of this shape:
//
//     import * as engine from "./engine.js";
//     export const loadEngine = (): typeof engine => engine;
//
// As source that is an ordinary import, which tests and tsc understand. The build puts it off until the call.
import { readFileSync } from "node:fs";

export const LAZY_FILE = /\.lazy\.ts$/;

const IMPORT = /^import \* as (\w+) from "([^"]+)";$/gm;
const LOADER = /^export const (\w+) = \(\): typeof (\w+) => \2;$/gm;

/** An esbuild plugin. `loading(specifier, path)` gives the expression that loads a module. */
export function deferLazyModules(loading) {
  const setup = (bundler) =>
    bundler.onLoad({ filter: LAZY_FILE }, ({ path }) => {
      const text = readFileSync(path, "utf8");
      const specifiers = new Map([...text.matchAll(IMPORT)].map(([, name, specifier]) => [name, specifier]));
      const loaders = [...text.matchAll(LOADER)].map(
        ([, loader, name]) =>
          `let ${name}; export const ${loader} = () => (${name} ??= ${loading(specifiers.get(name), path)});`,
      );
      if (loaders.length !== specifiers.size) throw new Error(`${path} must have one loader for each import`);
      return { contents: loaders.join("\n") };
    });
  return { name: "defer-lazy-modules", setup };
}
