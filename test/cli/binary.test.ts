// The standalone binary. After `npm run binary`, run these with PORTER_BINARY=release/porter.
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { starterFiles } from "../../src/host/package.js";
import { ROOT, scratch } from "../support/shell.js";

const BUILT = process.env.PORTER_BINARY;

/** Each key looks up the next, far deeper than the first stack can hold. */
function longChain(last) {
  const links = Array.from({ length: 20_000 }, (_, i) => `:k${i} [:k${i + 1}]`);
  return `{${links.join(" ")} :k20000 ${last}}`;
}
const DEEP = "--limit chain=30000";

describe.runIf(BUILT)("a copy of the binary, with an empty environment", () => {
  let home = "";
  let binary = "";
  let bare = "";
  beforeAll(() => {
    home = mkdtempSync(join(tmpdir(), "porter-binary-"));
    binary = join(home, "porter");
    bare = `env -i ${binary}`;
    copyFileSync(resolve(ROOT, BUILT), binary);
  });
  afterAll(() => rmSync(home, { recursive: true }));

  /** Runs a line with the package and with the binary, each in a folder of its own, and expects the same of both. */
  function runBoth(files, line) {
    const result = scratch(files).run(line.replaceAll("PORTER", bare));
    expect(result).toEqual(scratch(files).run(line.replaceAll("PORTER", "porter")));
    return result;
  }

  test.each(["--version", "--help", "build --help", "completions bash"])("answers %s", (args) => {
    expect(runBoth({}, `PORTER ${args}`)).toMatchObject({ status: 0, stdout: expect.stringContaining("porter") });
  });

  test("starts a project, and builds, checks and explains it", () => {
    const folder = scratch();
    expect(folder.run(`${bare} init`).status).toBe(0);
    for (const { path, text } of starterFiles()) expect(folder.read(path)).toBe(text);
    const line = "PORTER init && PORTER build && PORTER check --strict && PORTER explain db.url --env production";
    expect(runBoth({}, line).status).toBe(0);
  });

  test("builds the example as the package does", () => {
    const line = `cp -r "${ROOT}/example/." . && rm -rf build && PORTER build && tail -n +1 build/*/*.*`;
    expect(runBoth({}, line)).toMatchObject({ status: 0, stdout: expect.stringContaining("server_name") });
  });

  test("shows a diff", () => {
    const files = { "porter.edn": '{:outputs [{:src "t" :dest "out"}]}', t: "new\n", out: "old\n" };
    expect(runBoth(files, "PORTER build --diff").stdout).toContain("-old\n+new\n");
  });

  test.each([
    "http://json-schema.org/draft-07/schema#",
    "https://json-schema.org/draft/2019-09/schema",
    "https://json-schema.org/draft/2020-12/schema",
  ])("checks a schema of %s", ($schema) => {
    const files = { "schema.json": JSON.stringify({ $schema, properties: { port: { enum: [1, { a: 2 }] } } }) };
    const result = runBoth(files, `PORTER --data '{:port "x"}' --schema schema.json --src '{{port}}'`);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("allowed values") });
  });

  test("reads each kind of layer, and makes a digest", () => {
    const files = { "a.yaml": "a: 1\n", "b.toml": 'b = "\\u0032"\n', "c.env": "c='3'\n", "d.json": '{"d": 4}' };
    const line = `PORTER --ctx-paths a.yaml b.toml c.env d.json --src '{{a}}{{b}}{{c}}{{d}} {{(porter/sha256 "")}}'`;
    expect(runBoth(files, line).stdout).toMatch(/^1234 e3b0c442/);
  });

  test("has the packages behind the functions", () => {
    const calls = [
      '(porter/semver? "1.2.3" ">=1.0.0")',
      '(porter/cidr-host "10.0.0.0/24" 5)',
      '(clj-yaml.core/parse-string "a: 1")',
    ];
    const line = `PORTER --data {} --src '${calls.map((call) => `{{${call}}}`).join(" ")}'`;
    expect(runBoth({}, line).stdout).toBe("true 10.0.0.5 {:a 1}");
  });

  test("imports copies, and removes an output that the project no longer makes", () => {
    const files = { "dev/a.conf": "a 1\nb\n", "prod/a.conf": "a 2\n", "prod/b.conf": "b\n" };
    const line = `PORTER import dev=dev prod=prod --into p && cd p && PORTER build && diff -r ../prod build/prod &&
      echo '{:envs [:dev] :manifest "build/.porter-manifest.edn" :outputs [{:value [] :dest "build/all.edn"}]}' >porter.edn &&
      PORTER build && ls build`;
    expect(runBoth(files, line)).toMatchObject({ status: 0, stdout: expect.stringMatching(/\nall.edn\n$/) });
  });

  test("builds again when a watched file changes", () => {
    const folder = scratch({ "porter.edn": '{:outputs [{:src "t" :dest "out"}]}', t: "old\n" });
    const { stdout } = folder.run(`mkfifo log
      ${bare} build --watch 2>log &
      exec 3<log; read -r said <&3; echo new >t; read -r said <&3; kill -TERM $!; wait $!; echo $?; cat out`);
    expect(stdout).toBe("0\nnew\n");
  });

  test.each([
    ["yaml", "a: [{{a}}\n"],
    ["xml", "<a>{{a}}</b>\n"],
    ["toml", "a = = {{a}}\n"],
    ["json", "{ {{a}}\n"],
  ])("places a fault in %s output", (format, t) => {
    expect(runBoth({ t }, `PORTER --data '{:a 1}' --src t --format ${format}`).status).toBe(1);
  });

  test("a value too large for the engine is a limit, not a fault in porter", () => {
    const grow = `{{(count (nth (iterate #(str % %) "x") 40))}}`;
    const limits = "--limit output-bytes=9000000000000 --limit steps=9000000000000000";
    const result = scratch().run(`${bare} --data {} --src '${grow}' ${limits}`);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("error[limit]") });
  });

  test("deep recursion keeps stdin, other pipes, the variables and the exit status", () => {
    const folder = scratch({ "chain.edn": longChain('(System/getenv "odd-name")') });
    const deep = `env -i odd-name=kept ${binary} ${DEEP} --allow-env odd-name`;
    const piped = folder.run(`cat chain.edn | ${deep} --ctx-paths - --src <(echo '{{:k0}}')`);
    expect(piped).toMatchObject({ status: 0, stdout: "kept\n", stderr: "" });
    const wrong = folder.run(`${deep} --ctx-paths chain.edn --src '{{:k0}}{{:nope}}'`);
    expect(wrong).toMatchObject({ status: 1, stderr: expect.stringContaining("missing-value") });
  });

  test("endless recursion ends in an error", () => {
    const result = scratch().run(`${bare} --data {} --src '{{((fn f [n] (inc (f n))) 1)}}' --limit chain=900000000`);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("error[limit]") });
  });

  test.each([
    ["a plain run", "{:k0 1}"],
    ["a run that started over", longChain(1)],
  ])("a signal ends %s", (_, data) => {
    const folder = scratch({ "data.edn": data, t: '{{:k0}}{{(println "busy")}}{{(loop [] (recur))}}' });
    // The pipe ends only when every process that holds it has.
    const { stdout } = folder.run(`mkfifo log
      ${bare} ${DEEP} --limit steps=2000000000 --ctx-paths data.edn --src t --dest out 2>log &
      exec 3<log; read -r said <&3; kill -TERM $!; wait $!; echo "$said $?"; cat <&3; ls`);
    expect(stdout).toBe("busy 143\ndata.edn\nlog\nt\n");
  });

  test("a reader that stops early is no error, and a slow one loses nothing", () => {
    const folder = scratch({ t: "line\n".repeat(200_000) });
    expect(folder.run(`${bare} --src t | head -1`)).toMatchObject({ status: 0, stdout: "line\n", stderr: "" });
    expect(folder.run(`${bare} --src t | (sleep 0.3; cmp - t)`).status).toBe(0);
  });

  const PLANTED = 'console.log("planted");';
  const STEERING_FILES = {
    ".env": "WHO=planted\n",
    ".env.local": "WHO=planted\n",
    ".env.production": "WHO=planted\n",
    "bunfig.toml": 'preload = ["./planted.js"]\n',
    "tsconfig.json": '{"compilerOptions": {"paths": {"yaml": ["./planted.js"]}}}',
    "package.json": "{ not JSON",
    "node_modules/yaml/index.js": PLANTED,
    "node_modules/smol-toml/index.js": PLANTED,
    "planted.js": PLANTED,
    "a.yaml": "a: 1\n",
    "b.toml": 'b = "\\u0032"\n',
  };

  test.each([
    "",
    "BUN_BE_BUN=1",
    "BUN_OPTIONS=--preload=./planted.js",
    "BUN_OPTIONS=--env-file=.env",
    "BUN_INSPECT_PRELOAD=./planted.js",
    "NODE_OPTIONS=--require=./planted.js",
    "NODE_PATH=node_modules",
    "HOME=. XDG_CONFIG_HOME=.",
  ])("no file in the working folder changes a run, with the variables [%s]", (variables) => {
    const folder = scratch({ ...STEERING_FILES, ".bunfig.toml": STEERING_FILES["bunfig.toml"] });
    const args = `--ctx-paths a.yaml b.toml --allow-env WHO --src '{{a}}{{b}} {{(or (System/getenv "WHO") "nobody")}}'`;
    expect(folder.run(`env -i ${variables} ${binary} ${args}`)).toMatchObject({
      status: 0,
      stdout: "12 nobody",
      stderr: "",
    });
  });
});
