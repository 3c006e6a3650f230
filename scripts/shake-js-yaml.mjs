// js-yaml makes all its schemas and its dumper's regexes as it loads, by calls that esbuild dare not remove.
// They have no side effects. Marked so, those that porter does not use drop out of the bundle.
import { readFileSync } from "node:fs";

/** A top-level `var` whose value takes a call or a template to make. Its further lines are indented, or close it. */
const COMPUTED_VARIABLE = /^var (\w+) = (?!class\b)((?:[^\n]|\n(?=[\t}\]]))*);$/gm;

function markedPure(statement, name, value) {
  return /[(`]|\w\.\w/.test(value) ? `var ${name} = /* @__PURE__ */ (() => (${value}))();` : statement;
}

/** An esbuild plugin. */
export const shakeJsYaml = {
  name: "shake-js-yaml",
  setup: (bundler) =>
    bundler.onLoad({ filter: /[\\/]js-yaml\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(COMPUTED_VARIABLE, markedPure),
    })),
};
