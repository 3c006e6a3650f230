import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { hasProgram, ROOT, scratch } from "../support/shell.js";

test("a checkout that is not built says what to run", () => {
  const result = scratch().run(`cp -a "${ROOT}/bin" "${ROOT}/porter" . && ./porter --help`);
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('run "npm install"') });
});

test("compiled code from another Node is never read, and this one's is made by the first run", () => {
  const folder = scratch();
  folder.run(`cp -a "${ROOT}/bin" "${ROOT}/dist" . && rm dist/cli/*.cache && mkfifo dist/cli/main.v20.0.0-1.cache`);
  const line = "timeout 20 bin/porter.cjs --data {} --src '{{(str 1)}}'";
  expect(folder.run(`${line} && ${line}`)).toMatchObject({ status: 0, stdout: "11", stderr: "" });
  expect(folder.run(`ls dist/cli | grep -cF .${process.version}-`).stdout).toBe("2\n");
});

test("each chunk can be the first to load, and its compiled code is used", () => {
  const chunks = readdirSync(`${ROOT}/dist/cli`)
    .filter((file) => file.endsWith(".js"))
    .flatMap((file) => readFileSync(`${ROOT}/dist/cli/${file}`, "utf8").match(/(?<=^\/\/ )\S+(?= \d+$)/gm));
  expect(chunks).toContain("clojure-interpreter");
  const probe = `const { borrow, loaded, loadEntry } = require("${ROOT}/bin/porter.cjs");
    loadEntry().tuneFor(100_000);
    borrow(process.argv[2], 0);
    console.log([...loaded.values()].some(({ script }) => script.cachedDataRejected !== false) ? "compiled" : "cached");`;
  const { stdout } = scratch({ "probe.cjs": probe }).run(chunks.map((chunk) => `node probe.cjs ${chunk}`).join(" && "));
  expect(stdout).toBe("cached\n".repeat(chunks.length));
});

test("a run with no call and no format loads the main chunk alone", () => {
  const probe = `const { loadEntry, loaded } = require("${ROOT}/bin/porter.cjs");
    loadEntry().main(["--data", "{:a [:b] :b 1}", "--src", "{{:a}} "]).then(() => console.log(...loaded.keys()));`;
  expect(scratch({ "probe.cjs": probe }).run("node probe.cjs").stdout).toBe("1 main\n");
});

test.each(["--no-deprecation", "--throw-deprecation", "--pending-deprecation", "--jitless"])(
  "tuning V8 is silent under node %s, for a small input and a larger one",
  (flags) => {
    const folder = scratch({
      small: "{{(reduce + (range 9999))}}",
      larger: `{{! ${"x".repeat(30_000)} }}{{(inc 1)}}`,
    });
    const render = (name) => `node ${flags} "${ROOT}/bin/porter.cjs" --data {} --src ${name}`;
    const { stderr } = folder.run(`node ${flags} -e 0`);
    expect(folder.run(render("small"))).toMatchObject({ status: 0, stdout: "49985001", stderr });
    expect(folder.run(render("larger"))).toMatchObject({ status: 0, stdout: "2", stderr });
  },
);

test("a reader that stops early is no error, and a slow one loses nothing", () => {
  const folder = scratch({ t: "line\n".repeat(200_000) });
  expect(folder.run("porter --src t | head -1")).toMatchObject({ status: 0, stdout: "line\n", stderr: "" });
  expect(folder.run("porter --src t | (sleep 0.3; cmp - t)").status).toBe(0);
});

test.runIf(hasProgram("script"))("colour and progress show on a terminal alone", () => {
  const folder = scratch({
    "porter.edn": '{:outputs [{:src "t" :each [:n] :dest "out/{{.}}"}]}',
    t: "{{.}}",
    // Each look at the clock finds it a second later, as in a long build.
    "slow.cjs": "let now = 0; Date.now = () => (now += 1000);",
  });
  const onTerminal = (line) => folder.run(`TERM=xterm script -qec "${line}" /dev/null`).stdout;
  expect(onTerminal("porter --src {{a}}")).toContain("\x1b[31m");
  expect(onTerminal("NO_COLOR=1 porter --src {{a}}")).not.toContain("\x1b");
  const build = "NODE_OPTIONS='--require ./slow.cjs' porter build --data '{:n [1 2]}'";
  expect(onTerminal(build)).toContain("rendered 2 files");
  expect(folder.run(build).stderr).toBe("2 files up to date\n");
});
