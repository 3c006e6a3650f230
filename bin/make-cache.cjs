// Saves V8's compiled code for this Node, after the build and after an install. Porter works without it, only more
// slowly, so this never fails.
const { spawnSync } = require("node:child_process");
const { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { BUNDLE, CACHE, cacheContent, load, readCache } = require("./load.cjs");

const CONTEXT = "--env :production --ctx-paths ctx/base.edn ctx/production.edn --classpaths clj --namespaces helper";
const SMALL_YAML = "image: {{[:app :image]}}\nports:\n  - {{[:app :port]}}\nurl: {{[:db :url]}}\n";

/**
 * V8 compiles a function when it is first called, so the cache holds what these runs in example/ reach.
 * They are short, since every later run makes machine code at once for each function that grew hot here.
 */
const COMMON_RUNS = [
  [...CONTEXT.split(" "), "--src", "nginx.conf", "--dest", "out/nginx.conf"],
  [...CONTEXT.split(" "), "--string", SMALL_YAML, "--dest", "out/app.yaml"],
  ["build", "--env", "production"],
];

async function runAndSave() {
  const { main, script } = load();
  for (const args of COMMON_RUNS) await main(args);
  writeFileSync(CACHE, cacheContent(script));
}

/** In a process of its own, to keep what the runs print off the screen. */
function makeCache() {
  const folder = mkdtempSync(join(tmpdir(), "porter-cache-"));
  try {
    cpSync(join(__dirname, "../example"), folder, { recursive: true });
    const { status } = spawnSync(process.execPath, [__filename, "--here"], { cwd: folder, stdio: "ignore" });
    if (status !== 0) throw new Error("it could not be made or saved");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[2] === "--here") runAndSave();
else if (existsSync(BUNDLE) && readCache() === undefined) {
  try {
    makeCache();
  } catch (error) {
    console.warn(`porter will start more slowly, without a code cache: ${error.message}`);
  }
}
