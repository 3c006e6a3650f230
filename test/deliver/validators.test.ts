import { readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { QuotedSecrets } from "../../src/deliver/quoted-secrets.js";
import { fuzzRuns } from "../support/mutate.js";
import { hasProgram } from "../support/shell.js";
import { project, projectFile } from "./project.js";

const SH = { allowRun: "sh" };
const VALIDATED = '{:src "t.txt" :dest "out/main.conf" :validate ["sh" "judge.sh" :file]}';
const printed = ({ diagnostics }) => diagnostics.flatMap(({ notes }) => notes.map(({ message }) => message));

function judgedBy(script, files = {}, outputs = VALIDATED) {
  return project({ "porter.edn": projectFile({ envs: "[:dev]", outputs }), "judge.sh": script, ...files });
}

test("a validator sees the tree as it will be, while the real one is as it was", () => {
  const beside = (dest) =>
    `${VALIDATED} {:value [:n] :dest "out/conf.d/${dest}" :format :edn} {:value [:n] :dest "out/n.edn"}`;
  const files = { "out/mime.types": "m\n", "out/conf.d/mine": "mine\n", "out/other/x": "x\n", up: "up\n" };
  const folder = judgedBy("", files, beside("stale"));
  folder.run("ln -s n.edn out/link");
  folder.build(SH);
  folder.write("porter.edn", projectFile({ envs: "[:dev]", outputs: beside("new") }));
  folder.write(
    "judge.sh",
    'head -1 out/main.conf; cd "$(dirname "$1")"; grep -H . main.conf mime.types conf.d/* other/x link ../up; echo > mime.types; exit 1',
  );
  const before = folder.tree();
  expect(printed(folder.build({ ...SH, set: "n=2" }))).toEqual([
    ...["n: 1", "main.conf:n: 2", "main.conf:pw: changeme", "mime.types:m", "conf.d/mine:mine", "conf.d/new:2"],
    ...["other/x:x", "link:2", "../up:up"],
  ]);
  expect(folder.tree()).toEqual(before);
});

test("a destination that is a link is staged under its own name", () => {
  const folder = judgedBy('basename "$1"; head -1 "$1"; exit 1', { "away/real": "old", "out/x": "" });
  folder.run("ln -s ../away/real out/main.conf");
  expect(printed(folder.build(SH))).toEqual(["main.conf", "n: 1"]);
});

test("the stage is private, and is gone afterwards, or after the next build if this one is killed", () => {
  const folder = judgedBy(
    'ls -ld "$TMPDIR"/.porter* "$1" | cut -c1-10; eval "$END"',
    {},
    VALIDATED.replace(":src", ':mode "0640" :src'),
  );
  const build = (end) => folder.run(`mkdir -p tmp; TMPDIR=$PWD/tmp END='${end}' porter build --allow-run sh`);
  expect(build("exit 3").stderr).toContain("note: drwx------\n  = note: -rw-r-----");
  build("kill -TERM $PPID");
  expect(readdirSync(folder.path("tmp"))).toEqual([]);
  build("kill -KILL $PPID");
  expect(readdirSync(folder.path("tmp"))).toHaveLength(1);
  expect(build("true").status).toBe(0);
  expect(readdirSync(folder.path("tmp"))).toEqual([]);
});

test("without the grant a build refuses, and a check says that it skips", () => {
  const folder = judgedBy("exit 1");
  expect(folder.build().diagnostics).toMatchObject([
    { code: "access-denied", line: 2, help: [expect.stringContaining("--allow-run sh")] },
  ]);
  for (const options of [undefined, { check: true }, { diff: true }]) {
    const perform = options === undefined ? folder.check : folder.build;
    expect(perform(options)).toMatchObject({ codes: [], notices: expect.stringContaining("sh was skipped") });
    expect(perform({ ...options, ...SH })).toMatchObject({ codes: ["invalid-output"], notices: "" });
  }
  expect(folder.build({ validate: false }).codes).toEqual([]);
  expect(folder.build(SH).codes).toEqual(["invalid-output"]);
});

test("a program that is missing is reported once", () => {
  const outputs = '{:src "t.txt" :each [:services] :dest "out/{{@key}}" :validate ["no-such-judge"]}';
  expect(judgedBy("", {}, outputs).build({ allowRun: "no-such-judge" }).codes).toEqual(["program-failed"]);
});

describe("what a validator prints", () => {
  test("has its secrets masked, however they are spelled or cut", () => {
    const files = {
      "s.edn": '{:pw "Zq\\"7 Xv9kk&é\\nWy4-Jj5" :token (porter/base64 [:pw])}',
      "t.txt": "n: {{n}}\npw: {{pw}}\njson: {{(porter/json [:pw])}}\ntoken: {{token}}\n",
    };
    const folder = judgedBy(
      'cat "$1"; tail -1 "$1" | cut -c1-14; echo "unknown directive <Xv9kk> in $1:2"; exit 1',
      files,
    );
    expect(printed(folder.build(SH))).toEqual([
      ...["n: 1", "pw: <secret>", "<secret>", "json: <secret>", "token: <secret>"],
      `unknown directive <<secret>> in ${folder.path("out/main.conf")}:2`,
    ]);
    expect(printed(folder.build({ ...SH, showSecrets: true }))).toContain("Wy4-Jj5");
  });

  test("shows no four characters of a secret that it quotes as a word", () => {
    const property = fc.property(
      fc.stringMatching(/^[A-Z%"\\ é;]{4,30}$/),
      fc.nat(26),
      fc.nat(20),
      (secret, start, more) => {
        const piece = secret.slice(start, start + 4 + more);
        const quotes = [piece, JSON.stringify(secret), encodeURIComponent(secret)];
        expect(new QuotedSecrets([secret]).maskedIn(`near ${quotes.join(" or ")}`)).not.toMatch(/[A-Z]{4}/);
      },
    );
    fc.assert(property, fuzzRuns(300));
  });
});

test.runIf(hasProgram("nginx"))("nginx finds its includes, and a fault in one", () => {
  const outputs = `{:src "main" :dest "out/nginx.conf" :validate ["nginx" "-t" "-e" "stderr" "-p" "." "-c" :file]}
                   {:src "t.txt" :dest "out/conf.d/a.conf"}`;
  const folder = judgedBy(
    "",
    {
      main: "pid n.pid; events {} http { access_log off; include mime.types; include conf.d/*.conf; }",
      "t.txt": "gzip on;",
      "out/mime.types": "types {}",
    },
    outputs,
  );
  expect(folder.build({ allowRun: "nginx" }).codes).toEqual([]);
  folder.write("t.txt", "gzipp on;");
  expect(printed(folder.build({ allowRun: "nginx" }))[0]).toContain(`"gzipp" in ${folder.path("out/conf.d/a.conf")}:1`);
  expect(folder.read("out/conf.d/a.conf")).toBe("gzip on;");
});
