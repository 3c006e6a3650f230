import { isAscii } from "node:buffer";
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { CACHE } from "../../bin/load.cjs";
import { ROOT, scratch } from "../support/shell.js";

const RENDER = "bin/porter.cjs --data {} --src '{{(str 1)}}'";
const RENDERED = { status: 0, stdout: "1", stderr: "" };
const OWN_CACHE = `dist/${basename(CACHE)}`;

/** A copy of the built package, with a cache for this Node alone. */
function installed() {
  const folder = scratch({
    "probe.cjs": 'console.log(require("./bin/load.cjs").load().script.cachedDataRejected === false)',
  });
  folder.run(`mkdir dist && cp -a "${ROOT}"/{bin,example} . && cp "${ROOT}/dist/cli.js" "${CACHE}" dist`);
  const usesCache = () => folder.run("node probe.cjs").stdout === "true\n";
  return { ...folder, usesCache };
}

test("a checkout that is not built says what to run", () => {
  const result = scratch().run(`cp -a "${ROOT}/bin" "${ROOT}/porter" . && ./porter --help`);
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('run "npm install"') });
});

test("the build leaves a cache that V8 accepts, and a plain run needs no node_modules", () => {
  const folder = installed();
  expect(folder.usesCache()).toBe(true);
  expect(folder.run(RENDER)).toMatchObject(RENDERED);
});

const flipped = (bytes, at) => bytes.fill(bytes[at] ^ 0xff, at, at + 1);

test.each([
  ["empty", () => ""],
  ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ["all zeros", (bytes) => bytes.fill(0)],
  ["changed in one early byte", (bytes) => flipped(bytes, 5000)],
  ["changed in its last byte", (bytes) => flipped(bytes, bytes.length - 1)],
])("a cache that is %s is passed over", (_, damage) => {
  const folder = installed();
  folder.write(OWN_CACHE, damage(readFileSync(folder.path(OWN_CACHE))));
  expect(folder.usesCache()).toBe(false);
  expect(folder.run(RENDER)).toMatchObject(RENDERED);
});

test("another Node's cache is never read, and a run writes nothing into the package", () => {
  const folder = installed();
  rmSync(folder.path(OWN_CACHE));
  folder.run("mkfifo dist/cli.js.v20.0.0-1-1.cache");
  const listing = () => ["bin", "dist"].map((name) => statSync(folder.path(name)).mtimeMs);
  const before = listing();
  expect(folder.run(`timeout 60 ${RENDER}`)).toMatchObject(RENDERED);
  expect(listing()).toEqual(before);
});

test("an install makes this Node's cache, and succeeds where it cannot", () => {
  const folder = installed();
  folder.write(OWN_CACHE, "damaged");
  expect(folder.run(`ln -s "${ROOT}/node_modules" . && node bin/make-cache.cjs`)).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(folder.usesCache()).toBe(true);
  expect(readdirSync(folder.path("dist"))).toEqual(["cli.js", basename(CACHE)]);

  const blocked = folder.run(`rm ${OWN_CACHE} && mkdir ${OWN_CACHE} && node bin/make-cache.cjs`);
  expect(blocked).toMatchObject({ status: 0, stderr: expect.stringContaining("more slowly") });
  expect(folder.run(RENDER)).toMatchObject(RENDERED);
});

test("the command's bundle has no import(), which a vm.Script cannot run", () => {
  expect(readFileSync(`${ROOT}/dist/cli.js`, "utf8").match(/\bimport\("[^"]*"\)/g)).toBeNull();
});

test("the command's bundle is ASCII, as its loader takes it to be", () => {
  expect(isAscii(readFileSync(`${ROOT}/dist/cli.js`))).toBe(true);
});

test("the licences name each package that is bundled", () => {
  const names = readFileSync(`${ROOT}/dist/THIRD-PARTY-LICENSES.txt`, "utf8").match(/(?<=^== )\S+/gm);
  expect(names).toEqual(["cac", "deepmerge", "js-yaml", "mustache"]);
});

test.each(["--throw-deprecation", "--pending-deprecation", "--jitless"])("a run is silent under node %s", (flag) => {
  const folder = scratch();
  const { stderr } = folder.run(`node ${flag} -e 0`);
  const result = folder.run(`node ${flag} "${ROOT}/bin/porter.cjs" --data {} --src '{{(reduce + (range 9999))}}'`);
  expect(result).toMatchObject({ status: 0, stdout: "49985001", stderr });
});
