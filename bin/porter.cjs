#!/usr/bin/env node
// CommonJS, because Node takes several milliseconds longer to start an ES module.
const { openSync, readSync, closeSync } = require("node:fs");
const { Script } = require("node:vm");

const CHUNKS = `${__dirname}/../dist/cli/`;

/** The chunks loaded so far, each with the values that it shares. scripts/chunks.mjs makes them. */
const loaded = new Map();

// Touching fresh memory is the dearest part of starting, so every file goes through this one buffer.
const scratch = Buffer.allocUnsafeSlow(4 * 1024 * 1024);

function read(file) {
  const descriptor = openSync(CHUNKS + file, "r");
  let length = 0;
  for (let count = 1; count > 0; length += count)
    count = readSync(descriptor, scratch, length, scratch.length - length);
  closeSync(descriptor);
  return scratch.subarray(0, length);
}

/** V8 passes over compiled code that another version of it made. */
function compiledCode(chunk) {
  try {
    return read(`${chunk}.cache`);
  } catch {
    return undefined;
  }
}

function load(chunk) {
  // A chunk is ASCII, and Latin-1 is the quickest to decode.
  const code = read(`${chunk}.js`).toString("latin1");
  const compile = () => new Script(code, { filename: `${chunk}.js`, cachedData: compiledCode(chunk) });
  const script = tuning === undefined ? compile() : tuning.withDefaults(compile);
  script.runInThisContext()(require, borrow, (values) => loaded.set(chunk, { script, values }));
  return loaded.get(chunk);
}

function borrow(chunk, index) {
  return (loaded.get(chunk) ?? load(chunk)).values[index];
}

let tuning;

function onLargeInput(bytes) {
  tuning ??= require("./tuning.cjs");
  tuning.tuneFor(bytes);
}

function loadMain() {
  try {
    return borrow("main", 0);
  } catch (error) {
    if (error.code !== "ENOENT") throw error;
    console.error(`porter is not built yet: run "npm install" in ${require("node:path").dirname(__dirname)}`);
    process.exit(1);
  }
}

module.exports = { borrow, loadMain, loaded, onLargeInput };

// All output is written synchronously, so nothing is lost by leaving at once.
if (require.main === module) loadMain()(process.argv.slice(2), { onLargeInput }).then((status) => process.exit(status));
