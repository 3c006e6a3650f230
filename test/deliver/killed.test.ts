// Builds that are killed or stopped at a chosen point, and the builds that come after.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { livenessOf, ownName } from "../../src/host/owner.js";
import { ENV, hasProgram, PORTER } from "../support/shell.js";
import { MANIFEST, project, projectFile } from "./project.js";

const PRELOAD = join(import.meta.dirname, "signal-at.cjs");
const signalled = (folder, at, args) => [
  process.execPath,
  ["--require", PRELOAD, PORTER, ...args],
  { cwd: folder.dir, env: { ...ENV, AT: at } },
];
const temporaries = (folder) => Object.keys(folder.tree()).filter((path) => path.endsWith(".tmp"));

const LOCKS = "/tmp/porter-locks";

/** What the paths of the project's tickets start with. */
function lockOf(folder) {
  const { dev, ino } = statSync(folder.dir);
  return `${LOCKS}/${dev}_${ino}-`;
}

const ticketsOf = (folder) => readdirSync(LOCKS).filter((name) => join(LOCKS, name).startsWith(lockOf(folder)));

describe("after a build is killed at any point", () => {
  const FILES = {
    "porter.edn": projectFile({ envs: "[:dev]", outputs: '{:src "t.txt" :each [:to] :dest "out/{{.}}"}' }),
    "s.edn": '{:pw "hunter2x"}',
  };
  const state = (n, to) => ({ data: `{:n ${n} :to ${JSON.stringify(to)}}` });
  const FIRST = state(1000, ["kept", "gone/deep/a", "turns"]);
  const KILLED = state(2, ["kept", "new/b", "turns/c", "unrecorded"]);
  const NEXT = [state(3, ["kept", "turns", "unrecorded"]), state(3, ["kept", "gone", "new", "unrecorded"])];

  test("the next one, with other values, leaves just the right tree", () => {
    const wanted = NEXT.map((options) => {
      const clean = project(FILES);
      clean.build(options);
      return clean.tree();
    });
    let point = 0;
    for (let wasKilled = true; wasKilled; ) {
      const folder = project({ ...FILES, "out/unrecorded": "old" });
      folder.build(FIRST);
      // This makes it one that is written in place.
      if (hasProgram("setfacl")) folder.run("chmod 600 out/kept; setfacl -m u:1234:r out/kept");
      const killed = spawnSync(...signalled(folder, `SIGKILL any ${++point}`, ["build", "--data", KILLED.data]));
      wasKilled = killed.signal === "SIGKILL";
      const next = point % NEXT.length;
      expect(folder.build(NEXT[next]).diagnostics, `at ${point}`).toEqual([]);
      expect(folder.tree(), `at ${point}`).toEqual(wanted[next]);
      expect(ticketsOf(folder)).toEqual([]);
    }
    expect(point).toBeGreaterThan(20);
  });

  test("an edit by hand is still noticed", () => {
    const folder = project();
    folder.build();
    spawnSync(...signalled(folder, "SIGKILL renameSync 3", ["build", "--set", "n=2"]));
    expect(folder.read(MANIFEST)).toContain(":before");
    folder.run("echo hotfix | tee -a out/dev/*");
    expect(folder.build().codes).toEqual(["edited-output", "edited-output"]);
  });

  test.each(["", "rm $LOCK*"])("its temporary files go with no manifest too, after '%s'", (line) => {
    const folder = project({ "porter.edn": projectFile({ more: "" }) });
    spawnSync(...signalled(folder, "SIGKILL renameSync 2", ["build"]));
    expect(temporaries(folder)).toHaveLength(3);
    folder.run(`LOCK=${lockOf(folder)}; ${line}`);
    folder.build();
    expect(temporaries(folder)).toEqual([]);
  });
});

describe("beside a live run", () => {
  function started(command, args, options) {
    const child = spawn(command, args, options);
    onTestFinished(() => child.kill("SIGKILL"));
    return Object.assign(child, { ended: once(child, "exit") });
  }

  const untilStopped = (folder, { pid }) =>
    vi.waitFor(() => expect(folder.run(`ps -o stat= -p ${pid}`).stdout).toMatch(/^T/), { timeout: 60_000 });

  test.runIf(hasProgram("ps"))("builds wait in turn, and read their inputs after that", async () => {
    const folder = project();
    const first = started(...signalled(folder, "SIGSTOP renameSync 3", ["build"]));
    await untilStopped(folder, first);
    const others = [];
    for (const n of [2, 3]) {
      others.push(
        started(PORTER, ["build", "--set", `n=${n}`], { cwd: folder.dir, env: { ...ENV, TMPDIR: folder.dir } }),
      );
      await vi.waitFor(() => expect(ticketsOf(folder)).toHaveLength(n), { timeout: 60_000 });
    }
    expect(String(await once(others[0].stderr, "data"))).toContain(`(process ${first.pid})`);
    folder.edit("base.edn", "changeme", "later");
    first.kill("SIGCONT");
    expect(await Promise.all([first, ...others].map(({ ended }) => ended))).toEqual(Array(3).fill([0, null]));
    expect(folder.run("cat out/*/* | sort -u").stdout).toBe("n: 3\npw: later\n");
  });

  test.runIf(hasProgram("ps"))("its temporary files stay", async () => {
    const folder = project();
    const render = started(...signalled(folder, "SIGSTOP renameSync 1", ["--string", "x", "--dest", "out/dev/x"]));
    await untilStopped(folder, render);
    folder.build();
    render.kill("SIGCONT");
    expect(await render.ended).toEqual([0, null]);
  });

  test("that cannot be seen from here, only old temporary files go", () => {
    const [young, old] = ["dev/.porter-elsewhere_1_1-a0.tmp", "dev/.porter-elsewhere_1_1-a1.tmp"];
    const folder = project({ [`out/${young}`]: "", [`out/${old}`]: "", "out/dev/.porter-mine.tmp": "" });
    for (const path of [old, "dev/.porter-mine.tmp"]) utimesSync(folder.path(`out/${path}`), 0, 0);
    folder.build();
    expect(temporaries(folder)).toEqual([young, "dev/.porter-mine.tmp"]);
  });
});

test("a process that has a killed build's number delays nobody", () => {
  const folder = project();
  folder.build();
  writeFileSync(`${lockOf(folder)}holds-1-${ownName().replace(/\d+$/, "1")}`, "");
  expect(folder.build().codes).toEqual([]);
  expect(ticketsOf(folder)).toEqual([]);
});

test.runIf(hasProgram("ps"))("with no /proc, ps tells a process from an earlier one with its number", () => {
  const started = Math.round(Date.now() / 1000 - process.uptime());
  const ask = (time) => livenessOf(`local_${process.pid}_${time}`, "local_1_1");
  expect([ask(started), ask(started - 3600)]).toEqual(["alive", "dead"]);
});
