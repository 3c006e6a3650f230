// Installs the package outside the checkout, from its tarball and from git, and uses it there.
// Git gives what is committed. It needs the npm registry, which is why it is no part of `npm test`.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const USER_PROGRAM = `import { buildOutput, checkValidity } from "porter-config";
const text: string = buildOutput("production", "{{[:app :replicas]}}", {}, ["example/ctx/base.edn"]);
const empty: string[] = checkValidity("production", "{{:nope}}", {}, []).emptyPaths;
// @ts-expect-error: there is no such format
const never = () => buildOutput("production", "", { format: "no-such-format" });
console.log(text, empty[0]);
`;

const scratch = mkdtempSync(join(tmpdir(), "porter-install-"));
const runIn = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });

function packed() {
  runIn(".", "npm", "pack", "--pack-destination", scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz")),
  );
}

function installAndUse(folder, from) {
  const run = (...command) => runIn(folder, ...command);
  const porter = (...args) => run(join(folder, "node_modules/.bin/porter"), ...args);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{"private": true, "type": "module"}');
  run("npm", "install", "--no-audit", "--no-fund", from);
  cpSync("example", join(folder, "example"), { recursive: true });
  const installed = readdirSync(join(folder, "node_modules/porter-config/dist"));
  assert.ok(
    installed.some((name) => name.endsWith(".cache")),
    "there is no code cache",
  );

  const layers = ["--ctx-paths", "example/ctx/base.edn", "example/ctx/production.edn"];
  porter("--env", ":production", "--src", "example/nginx.conf", ...layers, "--dest", "out/nginx.conf");
  assert.match(readFileSync(join(folder, "out/nginx.conf"), "utf8"), /server_name shop\.example\.com/);
  porter("check", "--strict", "--config", "example/porter.edn");
  porter("init", "starter");
  porter("build", "--config", "starter/porter.edn");

  writeFileSync(join(folder, "use.ts"), USER_PROGRAM);
  run(process.execPath, resolve("node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "use.ts");
  assert.equal(run(process.execPath, "use.js"), "1 :nope\n");
}

const sources = { tarball: packed, git: () => `git+${pathToFileURL(resolve("."))}` };
let failed = 0;
for (const [name, source] of Object.entries(sources)) {
  try {
    installAndUse(join(scratch, name), source());
  } catch (error) {
    failed++;
    console.log(`the ${name} install failed: ${error.message}\n${error.stdout ?? ""}`);
  }
}
rmSync(scratch, { recursive: true });
console.log(`${Object.keys(sources).length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
