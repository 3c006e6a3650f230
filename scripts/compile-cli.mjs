// Runs the command line on a copy of the example, then saves the code that V8 compiled on the way.
// Later runs start from that code, and compile only what the example did not reach.
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { borrow, loadMain, saveCompiledCode } from "../bin/porter.cjs";

const main = loadMain();
const folder = mkdtempSync(join(tmpdir(), "porter-compile-"));
const at = (path) => join(folder, path);
try {
  cpSync("example", folder, { recursive: true });
  const layers = ["--ctx-paths", at("ctx/base.edn"), at("ctx/production.edn")];
  const statuses = [
    await main(["--env", ":production", ...layers, "--src", at("nginx.conf"), "--dest", at("out/nginx.conf")]),
    await main(["build", "--config", at("porter.edn")]),
  ];
  if (statuses.some((status) => status !== 0)) process.exitCode = 1;
  for (const file of readdirSync("dist/cli")) if (file.endsWith(".js")) borrow(basename(file, ".js"), 0);
  saveCompiledCode();
} finally {
  rmSync(folder, { recursive: true });
}
