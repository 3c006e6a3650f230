// Runs the built command as a user would: from bash, in a scratch folder.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = resolve(import.meta.dirname, "../..");
export const PORTER = join(ROOT, "porter");

const { FORCE_COLOR: _colour, NODE_EXTRA_CA_CERTS: _certificates, ...inherited } = process.env;
// Under a git hook or Make, their variables would steer the git and make that tests run.
const clean = Object.entries(inherited).filter(([name]) => !/^(GIT_|MAKE|MFLAGS|NO_COLOR)/.test(name));
export const ENV = { ...Object.fromEntries(clean), PATH: ROOT + delimiter + process.env.PATH, LC_ALL: "C.UTF-8" };

export function hasProgram(name) {
  return spawnSync("bash", ["-c", `command -v ${name}`]).status === 0;
}

/** A folder that holds `files`, and is removed after the test. */
export function scratch(files = {}) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "porter-test-")));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  const folder = {
    dir,
    path: (name) => join(dir, name),
    read: (name) => (existsSync(join(dir, name)) ? readFileSync(join(dir, name), "utf8") : null),
    write(name, content) {
      mkdirSync(dirname(join(dir, name)), { recursive: true });
      writeFileSync(join(dir, name), content);
    },
    run(line) {
      const options = { cwd: dir, env: ENV, input: "", encoding: "utf8", maxBuffer: 1 << 28, timeout: 110_000 };
      const { status, stdout, stderr } = spawnSync("bash", ["-o", "pipefail", "-c", line], options);
      return { status, stdout, stderr };
    },
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}
