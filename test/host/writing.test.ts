// Writing, with real faults: full disks, limits, permissions, signals.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, watch } from "node:fs";
import { describe, expect, test } from "vitest";
import { ENV, PORTER, scratch } from "../support/shell.js";

const IS_ROOT = process.getuid?.() === 0;
const succeeds = (line) => spawnSync("bash", ["-c", line], { env: ENV }).status === 0;
const CAN_MOUNT = succeeds("unshare -rm mount -t tmpfs none /tmp");
/** Root may write anywhere, unless it gives up the powers that allow that. */
const UNPRIVILEGED = IS_ROOT ? "setpriv --bounding-set=-dac_override,-chown,-fowner" : "";
const CAN_DROP_POWERS = succeeds(`${UNPRIVILEGED} true`);

const project = (second) => ({
  "porter.edn": `{:outputs [{:src "small" :dest "out/first"} {:src "small" :dest "new/deep/file"} {:src "large" :dest "${second}"}]}`,
  small: "new",
  large: "x".repeat(200_000),
  "out/first": "old",
  "out/second": "old",
});

function expectUntouched(folder) {
  expect([folder.read("out/first"), folder.read("out/second")]).toEqual(["old", "old"]);
  expect(folder.run("find . -name '*.tmp' -o -name new").stdout).toBe("");
}

describe("a build that cannot write one file changes none", () => {
  test("past the system's limit on a file's size", () => {
    const folder = scratch(project("out/second"));
    expect(folder.run("ulimit -f 100; porter build")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("out/second"),
    });
    expectUntouched(folder);
  });

  test.runIf(CAN_MOUNT)("on a full disk", () => {
    const folder = scratch(project("disk/file"));
    const script =
      "mount -t tmpfs -o size=64k none disk && echo old > disk/file; porter build; ls -A disk; cat disk/file";
    expect(folder.run(`mkdir disk; unshare -rm sh -c '${script}'`)).toMatchObject({
      stdout: "file\nold\n",
      stderr: expect.stringContaining("the disk is full"),
    });
    expectUntouched(folder);
  });

  test.runIf(CAN_DROP_POWERS)("in a folder that cannot be written, which check foresees", () => {
    const folder = scratch(project("locked/file"));
    folder.run("mkdir -m 555 locked");
    for (const command of ["check", "build"]) {
      const result = folder.run(`${UNPRIVILEGED} porter ${command}`);
      expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("locked/file: permission is denied") });
    }
    expectUntouched(folder);
  });

  test("when a device fails after the others are replaced", () => {
    const folder = scratch(project("/dev/full"));
    expect(folder.run("touch -d @1000 out/first; porter build; stat -c %Y out/first").stdout).toBe("1000\n");
    expectUntouched(folder);
  });
});

describe("a build that is stopped as it writes", () => {
  const COUNT = 3000;

  async function stoppedBy(signal) {
    const folder = scratch({
      "porter.edn": '{:outputs [{:src "t" :each [:files] :dest "out/{{.}}"}]}',
      t: "{{:text}}".repeat(100),
    });
    const args = (text) => ["build", "--data", `{:files (range ${COUNT}) :text "${text}"}`];
    expect(spawnSync(PORTER, args("old"), { cwd: folder.dir }).status).toBe(0);
    const child = spawn(PORTER, args("new"), { cwd: folder.dir, stdio: "ignore" });
    const watcher = watch(folder.path("out")).once("change", () => child.kill(signal));
    const [, endedBy] = await once(child, "exit");
    watcher.close();
    const names = readdirSync(folder.path("out"));
    const texts = new Set(names.filter((name) => !name.startsWith(".")).map((name) => folder.read(`out/${name}`)));
    return { endedBy, names, texts: [...texts] };
  }

  test.each(["SIGINT", "SIGTERM"])("by %s leaves no temporary file, and all files alike", async (signal) => {
    const { endedBy, names, texts } = await stoppedBy(signal);
    expect(endedBy).toBe(signal);
    expect(names).toHaveLength(COUNT);
    expect(texts).toHaveLength(1);
  });

  test("by SIGKILL leaves no half-written destination", async () => {
    const { endedBy, texts } = await stoppedBy("SIGKILL");
    expect(endedBy).toBe("SIGKILL");
    expect(texts.filter((text) => text !== "old".repeat(100) && text !== "new".repeat(100))).toEqual([]);
  });
});

describe("a destination", () => {
  test.each([
    [
      "keeps its mode, whatever the umask",
      "echo > f; chmod 664 f; umask 077; porter --src a --dest f; stat -c %a f",
      "664\n",
    ],
    ["that is new follows the umask", "umask 027; porter --src a --dest f; stat -c %a f", "640\n"],
    ["is replaced, not rewritten", "echo old > f; exec 3< f; porter --src a --dest f; cat <&3; cat f", "old\na"],
    [
      "may be a link to nothing yet",
      "mkdir d; ln -s d/../g f; porter --src a --dest f; cat g; readlink f",
      "ad/../g\n",
    ],
    ["may be stdout, appended to a file", "echo old > f; porter --src a --dest /dev/stdout >> f; cat f", "old\na"],
    ["may be a process", "porter --src a --dest >(cat); wait $!", "a"],
    [
      "is written again though it is unchanged",
      "printf a > f; touch -d @9 f; porter --src a --dest f; find f -newermt @9",
      "f\n",
    ],
    [
      "is refused if it is an input by another name",
      "echo {} > c; ln c f; porter --ctx-paths c --src a --dest f; cat f",
      "{}\n",
    ],
  ])("%s", (_what, line, stdout) => {
    expect(scratch().run(line).stdout).toBe(stdout);
  });

  test.runIf(IS_ROOT && CAN_DROP_POWERS).each(["", UNPRIVILEGED])("keeps its owner under '%s'", (prefix) => {
    const line = `echo old-text > f; chown 12:34 f; chmod 666 f; ${prefix} porter --src a --dest f; stat -c %u:%g f; ls -A; cat f`;
    expect(scratch().run(line).stdout).toBe("12:34\nf\na");
  });

  test.runIf(CAN_MOUNT)("that is bind-mounted is written in place", () => {
    const folder = scratch({ real: "a longer text", "etc/f": "" });
    expect(
      folder.run("unshare -rm sh -c 'mount --bind real etc/f && porter --src a --dest etc/f && ls -A etc'").stdout,
    ).toBe("f\n");
    expect(folder.read("real")).toBe("a");
  });
});
