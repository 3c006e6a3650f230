// A file named *.lazy.ts imports one module and exports one function that gives it. As source that is an ordinary
// import, which tests and tsc understand; the build puts off the loading until the function is called.
import { readFileSync } from "node:fs";

export const LAZY_FILE = /\.lazy\.ts$/;

/** An esbuild plugin. `loading(specifier, path)` gives the expression that loads the module. */
export function deferLazyModules(loading) {
  const setup = (bundler) =>
    bundler.onLoad({ filter: LAZY_FILE }, ({ path }) => {
      const text = readFileSync(path, "utf8");
      const specifier = /^import \* as \w+ from "([^"]+)";$/m.exec(text)?.[1];
      const loader = /^export const (\w+) =/m.exec(text)?.[1];
      if (!specifier || !loader) throw new Error(`${path} must import one module and export one loader`);
      return { contents: `let loaded; export const ${loader} = () => (loaded ??= ${loading(specifier, path)});` };
    });
  return { name: "defer-lazy-modules", setup };
}
