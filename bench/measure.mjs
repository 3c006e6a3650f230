// A setup is { command, files }. It may add the `status` that is expected, and `before`: a command that is run, and
// not timed, before each timed one.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** GNU time reports a process's peak memory. */
const WITH_MEMORY =
  existsSync("/usr/bin/time") && process.platform === "linux" ? ["/usr/bin/time", "-qf", "%M", "-o", "kb"] : [];
// With this set, every Node process first spends tens of milliseconds reading certificates.
const { NODE_EXTRA_CA_CERTS: _certificates, ...ENV } = process.env;

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

/** Jsonnet ends each file with a newline of its own, so white space at the end is left out. */
function fingerprint(folder) {
  const hash = createHash("sha1");
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  for (const name of files.map((file) => file.name).sort()) {
    hash.update(`${name}\0${readFileSync(join(folder, name), "utf8").trimEnd()}`);
  }
  return hash.digest("hex");
}

function run([program, ...args], folder, status) {
  const result = spawnSync(program, args, { cwd: folder, env: ENV, stdio: "ignore" });
  if (result.status === status) return;
  throw new Error(`status ${result.status}, in ${folder}, from: ${[program, ...args].join(" ").slice(0, 200)}`);
}

function timeOnce({ command, before, status = 0 }, folder) {
  const out = join(folder, "out");
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out);
  if (before !== undefined) run(before, folder, 0);
  const started = performance.now();
  run([...WITH_MEMORY, ...command], folder, status);
  const ms = performance.now() - started;
  const mb = WITH_MEMORY.length > 0 ? Number(readFileSync(join(folder, "kb"), "utf8")) / 1024 : Number.NaN;
  return { ms, mb, output: fingerprint(out) };
}

function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "porter-bench-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Runs the setups in turns, so that a change in the machine's speed falls on all alike. Gives each one's medians. */
export function measure(setups, rounds) {
  const folders = setups.map(({ files }) => folderWith(files));
  const runs = setups.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, setup] of setups.entries()) runs[index].push(timeOnce(setup, folders[index]));
  }
  for (const folder of folders) rmSync(folder, { recursive: true });
  return runs.map((own) => ({
    ms: median(own.map(({ ms }) => ms)),
    mb: median(own.map(({ mb }) => mb)),
    output: own[0].output,
  }));
}

export function isInstalled(program) {
  return spawnSync(program, ["--version"], { stdio: "ignore" }).error === undefined;
}
