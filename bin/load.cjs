// Loads the command's bundle from the code that V8 compiled for it earlier, which about halves a small run.
// CommonJS, because Node's loader for ES modules would cost every run milliseconds.
const { readFileSync, statSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const BUNDLE = join(__dirname, "../dist/cli.js");
const NODE = statSync(process.execPath);
/** V8 accepts compiled code from another build of Node with the same V8, and then crashes. So each has its own. */
const CACHE = `${BUNDLE}.${process.version}-${NODE.size}-${Math.floor(NODE.mtimeMs / 1000)}.cache`;

/** V8 also crashes on damaged code. The file holds it twice, since comparing is far quicker than any digest. */
function readCache() {
  try {
    const bytes = readFileSync(CACHE);
    const code = bytes.subarray(0, bytes.length >> 1);
    return code.length > 0 && code.equals(bytes.subarray(code.length)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function cacheContent(script) {
  const code = script.createCachedData();
  return Buffer.concat([code, code]);
}

/** esbuild writes ASCII, and Latin-1 is the quickest way to decode that. */
function readBundle() {
  try {
    return readFileSync(BUNDLE).toString("latin1");
  } catch (error) {
    if (error.code !== "ENOENT") throw error;
    console.error(`porter is not built yet: run "npm install" in ${dirname(__dirname)}`);
    process.exit(1);
  }
}

/** Gives `main` of src/cli/main.ts, and the script that it comes from. */
function load() {
  const script = new Script(readBundle(), { filename: BUNDLE, cachedData: readCache() });
  const bundle = {};
  script.runInThisContext()(bundle, require, dirname(BUNDLE));
  return { main: bundle.exports.main, script };
}

module.exports = { BUNDLE, CACHE, cacheContent, load, readCache };
