// Runs the command line on a copy of the example, and saves the code that V8 compiled on the way.
// Later runs start from that code, and compile only what the example did not reach.
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { borrow, loadMain, saveCompiledCode } from "../bin/porter.cjs";

const folder = mkdtempSync(join(tmpdir(), "porter-compile-"));
const at = (path) => join(folder, path);

/** A chunk keeps the code of the first run that loads it: every later run must read all that is kept. */
async function learnFrom(...args) {
  if ((await loadMain()(args)) !== 0) process.exitCode = 1;
  saveCompiledCode();
}

try {
  cpSync("example", folder, { recursive: true });
  await learnFrom(
    ...["--env", ":production", "--src", at("nginx.conf"), "--dest", at("out/nginx.conf")],
    ...["--ctx-paths", at("ctx/base.edn"), at("ctx/production.edn")],
    ...["--classpaths", at("clj"), "--namespaces", "helper"],
  );
  await learnFrom("build", "--config", at("porter.edn"));
  for (const file of readdirSync("dist/cli")) if (file.endsWith(".js")) borrow(basename(file, ".js"), 0);
  saveCompiledCode();
} finally {
  rmSync(folder, { recursive: true });
}
