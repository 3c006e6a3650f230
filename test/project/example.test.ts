import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { createCtx } from "../../src/index.js";
import { hasProgram, ROOT, scratch } from "../support/shell.js";

const ENVS = ["local", "staging", "production"];

function builtExample() {
  const folder = scratch();
  cpSync(join(ROOT, "example"), folder.dir, { recursive: true, filter: (path) => !path.endsWith("example/build") });
  expect(folder.run("porter build").status).toBe(0);
  return folder;
}

test("the example has no warning, and its awkward passwords read back", () => {
  const folder = builtExample();
  expect(folder.run("porter check --strict --unused").status).toBe(0);
  const passwords = createCtx(null, [folder.path("ctx/secrets.edn")]).get("passwords");
  for (const env of ENVS) {
    const system = createCtx(null, [folder.path(`build/${env}/system.edn`)]);
    expect(system.get("[:shop/db :password]")).toBe(passwords[env]);
  }
  expect(parse(folder.read("build/local/compose.yaml")).services.db.environment.POSTGRES_PASSWORD).toBe(
    passwords.local,
  );
  expect(parse(folder.read("build/staging/compose.yaml")).services["app-1"].environment.VERSION).toBe("1.10");
});

test("one command, with no helpers or secrets, writes the same nginx config", () => {
  const folder = builtExample();
  folder.run(
    "porter --env :production --src nginx.conf --ctx-paths ctx/base.edn ctx/production.edn --dest out/nginx.conf",
  );
  expect(folder.read("out/nginx.conf")).toContain("server_name shop.example.com www.shop.example.com;");
  expect(folder.read("out/nginx.conf")).toBe(folder.read("build/production/nginx.conf"));
});

test.runIf(hasProgram("make"))("its Makefile writes what porter build does", () => {
  const folder = builtExample();
  const makeAll = ENVS.map((env) => `make -s ENV=${env}`).join(" && ");
  expect(folder.run(`rm -r build && ${makeAll} && make -q && porter build --check`)).toMatchObject({ status: 0 });
});

// Even to test a config, nginx opens its log files, which only root may.
test.runIf(hasProgram("nginx") && process.getuid?.() === 0)("nginx accepts the config of each environment", () => {
  const folder = builtExample();
  for (const env of ENVS) {
    const result = folder.run(`nginx -t -g "pid $PWD/pid;" -c "$PWD/build/${env}/nginx.conf"`);
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("test is successful") });
  }
});
