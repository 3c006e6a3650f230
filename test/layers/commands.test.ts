// Layers that a command prints, with a shell script as the store.
import { chmodSync } from "node:fs";
import { expect, test } from "vitest";
import { MemoryHost } from "../../src/host/memory.js";
import { checkProject } from "../../src/project/build.js";
import { readProject } from "../../src/project/project-file.js";
import { Run } from "../../src/run/run.js";
import { scratch } from "../support/shell.js";

const project = (layers) => `{:envs [:dev :prod] ${layers} :outputs [{:src "t" :dest "out/{{:env}}"}]}`;

function withStore(script, layers, files = {}) {
  const folder = scratch({
    "porter.edn": project(layers),
    t: "{{v}}",
    "bin/store": `#!/bin/sh\n${script}\n`,
    ...files,
  });
  chmodSync(folder.path("bin/store"), 0o755);
  return { ...folder, porter: (args) => folder.run(`PATH=$PWD/bin:$PATH porter ${args}`) };
}

test.each([
  ["JSON", '{ "v" : [1, null] }', "", "[1 nil]"],
  ["EDN, which is plain data", '{:v [[:env] (slurp "x")]}', "", '[[:env] (slurp "x")]'],
  ["another format, under a path", "a=1", ":format :dotenv :at [:v]", '{:a "1"}'],
])("a store may print %s", (_what, printed, more, value) => {
  const folder = withStore(`echo '${printed}'`, `:secrets [{:command ["store"] ${more}}]`);
  expect(folder.porter("build --allow-run store").status).toBe(0);
  expect(folder.read("out/dev")).toBe(value);
});

test("each distinct command line runs once, also when it fails", () => {
  const layers =
    ':ctx-paths [{:command ["store" "all"]}] :secrets [{:command ["store" "all"]} {:command ["store" "{{:env}}"]}]';
  for (const status of [0, 1]) {
    const folder = withStore(`echo "$1" >> runs; echo '{:v 1}'; exit ${status}`, layers);
    expect(folder.porter("build --allow-run store").status).toBe(status);
    expect(folder.read("runs")).toBe("all\ndev\nprod\n");
  }
});

test.each([
  ["fails", "echo '{:v 1}'; echo sealed >&2; exit 3", /ended with status 3.*sealed/s],
  ["prints only white space", "echo; echo why >&2", /printed nothing.*why/s],
  ["waits for stdin", "cat", /printed nothing/],
  ["hangs", "exec sleep 20", /did not end within 1 second.*program-seconds/s],
  ["leaves a child that holds its output open", "echo '{:v 1}'; sleep 4 &", /did not end within 1 second/],
])("a store that %s changes no file", (_what, script, message) => {
  const folder = withStore(script, ':secrets [{:command ["store"]}]', { "out/dev": "old" });
  const { status, stderr } = folder.porter("build --allow-run store --limit program-seconds=1");
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(["out/dev", "out/prod"].map(folder.read)).toEqual(["old", null]);
});

test("its stderr is shown without the secrets of other layers, or those that it had printed", () => {
  const script = `echo '{"v": "half-done"}'; echo 'denied: t0k, dG9rZW4tdHdv, half-done' >&2; exit 1`;
  const folder = withStore(script, ':secrets [{:command ["store"]} "s.edn"]', { "s.edn": '{:a "t0k" :b "token-two"}' });
  expect(folder.porter("build --allow-run store").stderr).toContain("denied: <secret>, <secret>, <secret>\n");
});

test("a grant does not reach a file of the project by a relative or an empty entry of the PATH", () => {
  const folder = withStore("touch ran; echo {}", ':secrets [{:command ["store"]} {:command ["bin/store"]}]');
  const { stderr } = folder.run("cp bin/store .; PATH=:.:bin:$PATH porter build --allow-run store");
  expect(stderr).toContain("store is not a program that can be found");
  expect(stderr).toContain("--allow-run bin/store");
  expect(folder.read("ran")).toBeNull();
});

test("with no grant, check names the flag, and an editor does without the layer", () => {
  const files = { "porter.edn": project(':secrets [{:command ["store"]}]'), t: "{{v}} {{#w}}{{/w}} {{(nope)}}" };
  const codesOf = (setup) => {
    const run = new Run(new MemoryHost(files), {}, { onlyChecks: true, ...setup });
    run.perform(() => checkProject(run, readProject(run), {}));
    return run.report.diagnostics().map(({ code }) => code);
  };
  expect(codesOf({})).toEqual(["access-denied"]);
  expect(codesOf({ skipsPrograms: true })).toEqual(["unknown-symbol"]);
});
