#!/usr/bin/env node
// CommonJS, and one file, because an ES module or a further file would each cost every run milliseconds.
const fs = require("node:fs");
const { Script } = require("node:vm");

const CHUNKS = `${__dirname}/../dist/cli/`;
/** V8 accepts compiled code from another build of Node with the same V8, and then crashes. So each has its own. */
const CACHE_SUFFIX = `.${process.version}-${fs.statSync(process.execPath).size}.cache`;

/** The chunks loaded so far, each with the values that it shares. scripts/chunks.mjs makes them. */
const loaded = new Map();
const sources = new Map();
/** Node takes its time even over a module that it has loaded. */
const modules = { __proto__: null, "node:fs": fs };
/** src/cli/entry.ts, once it is loaded. */
let entry;

// Touching fresh memory is the dearest part of starting, so every file goes through this one buffer.
const scratch = Buffer.allocUnsafeSlow(4 * 1024 * 1024);

function read(file) {
  const descriptor = fs.openSync(CHUNKS + file, "r");
  let length = 0;
  for (let count = 1; count > 0; length += count) {
    count = fs.readSync(descriptor, scratch, length, scratch.length - length);
  }
  fs.closeSync(descriptor);
  return scratch.subarray(0, length);
}

/** A file holds one chunk or several, each after a comment with its name and its length. */
function readSources(file) {
  // Chunks are ASCII, and Latin-1 is the quickest to decode.
  const text = read(file).toString("latin1");
  for (let end = 0; end < text.length; ) {
    const start = text.indexOf("\n", end) + 1;
    const [, chunk, length] = text.slice(end, start).split(" ");
    end = start + Number(length);
    sources.set(chunk, text.slice(start, end));
  }
}

function compiledCode(chunk) {
  try {
    return read(chunk + CACHE_SUFFIX);
  } catch {
    return undefined;
  }
}

function withDefaultFlags(work) {
  return entry === undefined ? work() : entry.withDefaultFlags(work);
}

function loadModule(name) {
  modules[name] ??= withDefaultFlags(() => require(name));
  return modules[name];
}
loadModule.resolve = require.resolve;

function load(chunk) {
  if (!sources.has(chunk)) readSources(`${chunk}.js`);
  const code = sources.get(chunk);
  const cachedData = compiledCode(chunk);
  const script = withDefaultFlags(() => new Script(code, { filename: `${chunk}.js`, cachedData }));
  const provide = (values) => loaded.set(chunk, { script, values, isSaved: cachedData !== undefined });
  script.runInThisContext()(loadModule, borrow, provide);
  return loaded.get(chunk);
}

function borrow(chunk, index) {
  return (loaded.get(chunk) ?? load(chunk)).values[index];
}

/** Keeps what V8 has compiled of each chunk that had no compiled code for this Node, if the folder can be written. */
function saveCompiledCode() {
  for (const [chunk, state] of loaded) {
    if (state.isSaved) continue;
    state.isSaved = true;
    const file = CHUNKS + chunk + CACHE_SUFFIX;
    const temporary = `${file}.${process.pid}`;
    try {
      fs.accessSync(CHUNKS, fs.constants.W_OK);
      fs.writeFileSync(
        temporary,
        withDefaultFlags(() => state.script.createCachedData()),
        { flag: "wx" },
      );
      fs.renameSync(temporary, file);
    } catch {
      // A run without it is only slower.
    }
  }
}

function loadEntry() {
  try {
    entry = borrow("main", 0);
    return entry;
  } catch (error) {
    if (error.code !== "ENOENT") throw error;
    console.error(`porter is not built yet: run "npm install" in ${require("node:path").dirname(__dirname)}`);
    process.exit(1);
  }
}

async function run(args) {
  const { main, tuneFor } = loadEntry();
  tuneFor(0);
  const status = await main(args, { onInput: tuneFor });
  // A run that only prints help has compiled too little to be worth keeping.
  if (status === 0 && (args.length > 2 || args[0] === "build")) saveCompiledCode();
  // All output is written synchronously, so nothing is lost by leaving at once.
  process.exit(status);
}

module.exports = { borrow, loadEntry, loaded, saveCompiledCode };

if (require.main === module) run(process.argv.slice(2));
