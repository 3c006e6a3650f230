// Runs the command line on a copy of the example, and saves the code that V8 compiled on the way.
// Later runs start from that code, and compile only what the example did not reach.
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { borrow, loadEntry, saveCompiledCode } from "../bin/porter.cjs";

const folder = mkdtempSync(join(tmpdir(), "porter-compile-"));
const at = (path) => join(folder, path);

const CONTEXT = [
  ...["--env", ":production", "--ctx-paths", at("ctx/base.edn"), at("ctx/production.edn")],
  ...["--classpaths", at("clj"), "--namespaces", "helper"],
];
const SMALL_YAML = "image: {{[:app :image]}}\nports:\n  - {{[:app :port]}}\nurl: {{[:db :url]}}\n";

async function porter(...args) {
  if ((await loadEntry().main(args)) !== 0) process.exitCode = 1;
}

// A chunk is saved once, and every later run must read all that is in it. So the commonest runs come first.
try {
  loadEntry().tuneFor(0);
  cpSync("example", folder, { recursive: true });
  await porter(...CONTEXT, "--src", at("nginx.conf"), "--dest", at("out/nginx.conf"));
  await porter(...CONTEXT, "--string", SMALL_YAML, "--format", "yaml", "--dest", at("out/app.yaml"));
  saveCompiledCode();
  await porter("build", "--config", at("porter.edn"));
  for (const file of readdirSync("dist/cli")) if (file.endsWith(".js")) borrow(basename(file, ".js"), 0);
  saveCompiledCode();
} finally {
  rmSync(folder, { recursive: true });
}
