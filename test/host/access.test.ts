// Replacing a file changes neither who may read it nor, after a power cut, that it has a text.
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { hasProgram, scratch } from "../support/shell.js";

const succeeds = (line) => spawnSync("bash", ["-c", line]).status === 0;
const HAS_LISTS = succeeds('f=$(mktemp); setfacl -m u:1234:r "$f"; status=$?; rm "$f"; exit $status');
const PROJECT = { "porter.edn": '{:outputs [{:value [:n] :each [:names] :dest "out/{{.}}.edn"}]}' };
const build = (n) => `porter build --data '{:n ${n} :names ["a" "b c" "d\\ne"]}' 2>/dev/null`;

describe.runIf(HAS_LISTS)("a file's access stays as it was", () => {
  test.each([
    ["with a list of its own", "chmod 600 out/*; setfacl -m u:1234:r out/b* out/d*"],
    ["with a list, and read-only", "chmod 400 out/*; setfacl -m u:1234:r out/*"],
    ["in a folder with a default list", "chmod 640 out/*; setfacl -d -m u:1234:r out"],
  ])("%s", (_what, line) => {
    const folder = scratch(PROJECT);
    const before = folder.run(`${build(1000)}; ${line}; getfacl -n out/*`).stdout;
    const asOwner = process.getuid() === 0 && hasProgram("setpriv") ? "setpriv --bounding-set=-dac_override" : "";
    expect(folder.run(`${asOwner} ${build(2)} && getfacl -n out/*`).stdout).toBe(before);
    expect(folder.read("out/d\ne.edn").trim()).toBe("2");
  });

  test("unless a mode is given", () => {
    const line = "chmod 600 f; setfacl -m u:1234:r f; porter --string a --dest f --mode 0600; ls -l f | cut -c1-11";
    expect(scratch({ f: "old" }).run(line).stdout).toMatch(/^-rw-------[^+]/);
  });
});

test.each([
  ["644", ""],
  ["600", ""],
  ["640", "asked\n"],
])("for files of mode %s, ls is asked %j, and those with no list are replaced whole", (mode, asked) => {
  const folder = scratch({ ...PROJECT, "bin/ls": '#!/bin/sh\necho asked >> "$LOG"; exec /bin/ls "$@"', log: "" });
  folder.run(`${build(1)}; chmod ${mode} out/*; chmod +x bin/ls`);
  expect(folder.run(`exec 3< out/a.edn; LOG=$PWD/log PATH=$PWD/bin:$PATH ${build(2)}; cat <&3`).stdout.trim()).toBe(
    "1",
  );
  expect(folder.read("log")).toBe(asked);
});

test.runIf(succeeds("strace -o /dev/null true"))("only a file that takes an old one's place is synced first", () => {
  const folder = scratch(PROJECT);
  const calls = (n) =>
    folder.run(`strace -f -o log -e trace=/sync,/rename ${build(n)}; grep -oE 'sync|rename' log | xargs`);
  expect(calls(1).stdout).toBe("rename rename rename\n");
  expect(calls(2).stdout).toBe("sync sync sync rename rename rename\n");
});

test.runIf(succeeds("strace -o /dev/null true")).each([
  ["together", "true", "syncfs rename"],
  ["one by one if sync fails", "ln -s /bin/false sync", "fsync rename"],
])("many files are synced %s", (_how, line, order) => {
  const folder = scratch(PROJECT);
  const many = (n) => `porter build --data '{:n ${n} :names (range 100)}'`;
  folder.run(`${many(1)}; ${line}; PATH=$PWD:$PATH strace -f -o log -e trace=/sync,/rename ${many(2)}`);
  expect(folder.run("grep -oE 'syncfs|fsync|rename' log | uniq | xargs").stdout).toBe(`${order}\n`);
});
