#!/usr/bin/env node
// CommonJS, because Node takes several milliseconds longer to start an ES module.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const BUNDLE = join(__dirname, "../dist/cli.cjs");
const CODE_CACHE = join(__dirname, "../dist/cli.cache");

function readIfThere(path, encoding) {
  try {
    return readFileSync(path, encoding);
  } catch {
    return undefined;
  }
}

/** Loads the bundle with V8's compiled code for it. V8 ignores code that another version of it made. */
function load() {
  // The bundle is ASCII, and Latin-1 is the quickest to decode.
  const code = readIfThere(BUNDLE, "latin1");
  if (code === undefined) return undefined;
  const script = new Script(code, { filename: BUNDLE, cachedData: readIfThere(CODE_CACHE) });
  return { script, main: script.runInThisContext()(require, BUNDLE).main };
}

module.exports = { load, CODE_CACHE };

if (require.main === module) {
  const loaded = load();
  if (loaded === undefined) {
    console.error(`porter is not built yet: run "npm install" in ${join(__dirname, "..")}`);
    process.exit(1);
  }
  // All output is written synchronously, so nothing is lost by leaving at once.
  loaded.main(process.argv.slice(2)).then((status) => process.exit(status));
}
