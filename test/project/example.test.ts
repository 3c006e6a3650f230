import { createHash } from "node:crypto";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse, parseAllDocuments } from "yaml";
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
  const { POSTGRES_PASSWORD } = parse(folder.read("build/local/compose.yaml")).services.db.environment;
  // Compose reads $$ as $.
  expect(POSTGRES_PASSWORD.replaceAll("$$", () => "$")).toBe(passwords.local);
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

test("the checksum is that of the ConfigMap's file, and only files with a password are private", () => {
  const folder = builtExample();
  const documents = parseAllDocuments(folder.read("build/production/kubernetes.yaml"));
  const [configMap, deployment] = documents.map((document) => document.toJS());
  const settings = configMap.data["settings.json"];
  expect(JSON.parse(settings)).toMatchObject({ port: 3000, logLevel: "warn" });
  const checksum = createHash("sha256").update(settings).digest("hex");
  expect(deployment.spec.template.metadata.annotations).toEqual({ "checksum/settings": checksum });
  expect(folder.run("find build/local -perm 600 | sort").stdout).toBe(
    "build/local/compose.yaml\nbuild/local/shop.service\nbuild/local/system.edn\n",
  );
});

test.runIf(hasProgram("docker-compose"))("Compose gives the database the whole password", () => {
  const { stdout, stderr } = builtExample().run("docker-compose -f build/local/compose.yaml config --format json");
  expect(stderr).toBe("");
  // Compose prints a $ that it has read doubled again.
  expect(JSON.parse(stdout).services.db.environment.POSTGRES_PASSWORD).toBe("Xk9$$mQ2");
});

test.runIf(hasProgram("systemd-analyze"))("systemd accepts the unit of each environment", () => {
  const folder = builtExample();
  for (const env of ENVS) {
    const { status, stderr } = folder.run(
      `chmod 644 build/*/*.service; systemd-analyze verify build/${env}/shop.service`,
    );
    expect({ status, aboutUnit: stderr.includes("shop.service") }).toEqual({ status: 0, aboutUnit: false });
  }
});
