// The pipeline on a host that has no disk, and the independence of runs.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { Cancelled } from "../src/diagnostics/budget.js";
import { MemoryHost } from "../src/host/memory.js";
import { checkString, createCtx, parseString, render, renderString } from "../src/index.js";
import { buildProject } from "../src/project/build.js";
import { Run } from "../src/run/run.js";
import { ROOT } from "./support/shell.js";

const PROJECT = {
  "deploy/porter.edn": `{:envs [:dev :prod] :ctx-paths ["base.edn" {:path "{{:env}}.yaml" :optional true}]
    :classpaths ["clj"] :namespaces [h] :schema "schema.json"
    :outputs [{:src "app.yaml" :dest "out/{{:env}}/app.yaml" :mode "0600"}]}`,
  "deploy/base.edn": '{:host "localhost" :url (h/url [:host]) :motd (slurp "motd")}',
  "deploy/prod.yaml": "host: db.internal\n",
  "deploy/clj/h.clj": '(ns h) (defn url [host] (str "pg://" host))',
  "deploy/schema.json": '{"properties": {"host": {"type": "string"}}}',
  "deploy/motd": "NO",
  "deploy/app.yaml": "url: {{url}}\n{{>tail}}",
  "deploy/tail.mustache": "motd: {{motd}}\n",
};

function build(host, options = {}, setup = {}) {
  const all = { config: "deploy/porter.edn", allowRead: "deploy", ...options };
  const run = new Run(host, all, setup);
  const result = run.perform(() => buildProject(run, all));
  return { result, diagnostics: run.report.diagnostics() };
}

const textAt = (host, path) => host.read(path, 1000).bytes.toString();

test("a project that is held only in memory is built there", () => {
  const host = new MemoryHost(PROJECT);
  expect(build(host).result.written).toEqual(["deploy/out/dev/app.yaml", "deploy/out/prod/app.yaml"]);
  expect(textAt(host, "deploy/out/prod/app.yaml")).toBe('url: pg://db.internal\nmotd: "NO"\n');
  expect(host.stat("deploy/out/dev/app.yaml").permissions).toBe(0o600);
  expect(build(host).result).toMatchObject({ written: [], unchanged: { length: 2 } });

  host.put("deploy/prod.yaml", "host: elsewhere\n");
  expect(build(host, { diff: true }).result.diff).toContain("+url: pg://elsewhere\n");
});

test("a mistake in memory has its place, and nothing is written", () => {
  const host = new MemoryHost({ ...PROJECT, "deploy/tail.mustache": "motd: {{mtod}}\n" });
  const { result, diagnostics } = build(host);
  expect(result).toBeUndefined();
  expect(diagnostics).toMatchObject([{ code: "missing-value", file: "deploy/tail.mustache", line: 1, column: 7 }]);
  expect(host.stat("deploy/out")).toBeUndefined();
});

test.each([
  ["a call", "{{(try (loop [] (recur)) (catch Throwable e 1))}}"],
  ["a template", "{{#(range 1000)}}{{#(range 1000)}}{{#(range 1000)}}{{/}}{{/}}{{/}}"],
])("a run is cancelled in the middle of %s, and writes nothing", (_what, template) => {
  const host = new MemoryHost({ ...PROJECT, "deploy/tail.mustache": template });
  let asked = 0;
  const signal = {
    get aborted() {
      return ++asked > 3;
    },
  };
  expect(() => build(host, { limit: "steps=1000000000000" }, { signal })).toThrow(Cancelled);
  expect(host.stat("deploy/out")).toBeUndefined();
});

test("an earlier call does not let a later one pass its depth limit", () => {
  const deep = `a: ${"[".repeat(20)}${"]".repeat(20)}\n`;
  expect(renderString(deep, {}, { format: "yaml" })).toBe(deep);
  const faults = checkString(deep, { data: {}, format: "yaml", limit: { depth: 5 } });
  expect(faults).toMatchObject([{ code: "limit" }]);
});

test("a parsed template and a context keep their keywords from call to call", () => {
  const template = parseString("{{fresh-name}} {{(:another-name [:nested-name])}}");
  const data = { "fresh-name": 1, "nested-name": { "another-name": 2 } };
  expect([render(template, data), render(template, data)]).toEqual(["1 2", "1 2"]);
  const context = createCtx("{:outer-name {:inner-name 3} :twice (* 2 [:outer-name :inner-name])}");
  expect([context.get("outer-name.inner-name"), context.get("twice")]).toEqual([3, 6]);
});

test("a call's keywords are freed when it ends", () => {
  const script = `import { renderString } from "${ROOT}/dist/index.js";
    const call = (prefix) => renderString("x", Object.fromEntries(Array.from({ length: 50_000 }, (_, n) => [prefix + n, n])));
    const used = () => (gc(), process.memoryUsage().heapUsed);
    call("a");
    const before = used();
    for (const prefix of "bcde") call(prefix);
    console.log(used() - before);`;
  const growth = execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script]);
  expect(Number(growth)).toBeLessThan(2_000_000);
});
