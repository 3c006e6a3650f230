import { renameSync, statSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MemoryHost } from "../../src/host/memory.js";
import { buildProject } from "../../src/project/build.js";
import { Run } from "../../src/run/run.js";
import { fuzzRuns } from "../support/mutate.js";
import { MANIFEST, project, projectFile, SERVICES } from "./project.js";

const SECRET = { "s.edn": '{:pw "hunter2x"}' };
const ALL = ["dev", "dev/api.txt", "dev/web.txt", "prod", "prod/api.txt", "prod/web.txt"];

function built(files) {
  const folder = project(files);
  expect(folder.build().codes).toEqual([]);
  return folder;
}

const dropApi = (folder) => folder.edit("base.edn", " :api {}", "");

describe("a file that no output makes any more", () => {
  test("is reported, and then removed", () => {
    const folder = built({ "out/dev/mine": "m" });
    dropApi(folder);
    const stale = ["out/dev/api.txt", "out/prod/api.txt"].map(folder.path);
    expect(folder.build({ check: true })).toMatchObject({ outdated: stale, removed: [] });
    expect(folder.check().codes).toEqual([]);
    expect(folder.build()).toMatchObject({ written: [], removed: stale });
    expect(folder.outputs()).toEqual(["dev", "dev/mine", "dev/web.txt", "prod", "prod/web.txt"]);
    expect(folder.build({ check: true })).toMatchObject({ outdated: [], notices: "" });
  });

  test.each([
    ["its environment is gone", { envs: "[:dev]" }],
    ["its :when is false", { outputs: SERVICES.replace(":src", ':when (= "dev" (name [:env])) :src') }],
    ["its output is for other environments", { outputs: SERVICES.replace(":src", ":envs [:dev] :src") }],
  ])("goes with its folder when %s", (_why, change) => {
    const folder = built();
    folder.write("porter.edn", projectFile(change));
    expect(folder.build({ env: "dev" }).removed).toEqual([]);
    folder.build();
    expect(folder.outputs()).toEqual(ALL.slice(0, 3));
  });

  test("stays if the build fails, or there is no manifest", () => {
    const failing = built();
    failing.write("t.txt", "{{nope}}");
    dropApi(failing);
    expect(failing.build({ force: true }).codes).toEqual(["missing-value"]);
    expect(failing.outputs()).toEqual(ALL);

    const plain = built({ "porter.edn": projectFile({ more: "" }) });
    dropApi(plain);
    plain.build();
    expect(Object.keys(plain.tree())).toEqual(ALL);
  });

  test("comes back if a later step fails", () => {
    const folder = built();
    const before = folder.tree();
    folder.write("porter.edn", projectFile({ outputs: '{:src "t.txt" :dest "/dev/full"}', envs: "[:dev]" }));
    expect(folder.build().codes).toEqual(["write-failed"]);
    expect(folder.tree()).toEqual(before);
  });

  test("stays under --env if it has moved to another environment", () => {
    const only = (env) => projectFile({ outputs: `{:src "t.txt" :dest "out/one" :envs [${env}]}` });
    const folder = built({ "porter.edn": only(":dev") });
    folder.write("porter.edn", only(":prod"));
    expect(folder.build({ env: "dev" })).toMatchObject({ removed: [], codes: [] });
    expect(folder.build({ env: "prod" }).unchanged).toHaveLength(1);
    expect(folder.read(MANIFEST)).toContain('{:path "one" :env "prod"');
  });

  test("stays if --env named its environment, and the project lists none", () => {
    const folder = project({ "porter.edn": '{:manifest "m" :outputs [{:value [:to] :dest "{{to}}.edn"}]}' });
    folder.build({ env: "a", set: "to=a" });
    expect(folder.build({ set: "to=b" }).removed).toEqual([]);
  });

  test("gives way to a folder, and that to a file", () => {
    const to = (dest) => projectFile({ envs: "[:dev]", outputs: `{:src "t.txt" :dest "out/${dest}"}` });
    const folder = built({ "porter.edn": to("a") });
    for (const [dest, outputs] of [
      ["a/b/c", ["a", "a/b", "a/b/c"]],
      ["a", ["a"]],
    ]) {
      folder.write("porter.edn", to(dest));
      expect([folder.check().codes, folder.build({ diff: true }).codes, folder.build().codes]).toEqual([[], [], []]);
      expect(folder.outputs()).toEqual(outputs);
    }
    folder.write("porter.edn", to("a/b"));
    folder.build();
    folder.write("out/a/mine", "m");
    folder.write("porter.edn", to("a"));
    expect(folder.build({ force: true }).codes).toEqual(["bad-destination"]);
    expect(folder.outputs()).toEqual(["a", "a/b", "a/mine"]);
  });

  test.each([
    ["is outside", "cp out/dev/api.txt victim; sed -i 's|dev/api.txt|../victim|' out/.m*", "victim", "outside"],
    [
      "is named from the root",
      'cp out/dev/api.txt victim; sed -i "s|dev/api.txt|$PWD/victim|" out/.m*',
      "victim",
      "outside",
    ],
    ["is behind a link", "mv out/dev away; ln -s ../away out/dev", "away/api.txt", "outside"],
    ["is a link", "mv out/dev/api.txt mine; ln -s ../../mine out/dev/api.txt", "out/dev/api.txt", "symbolic link"],
    [
      "is a template now",
      'sed -i \'s|:src "t.txt"|:src "out/dev/api.txt"|\' porter.edn',
      "out/dev/api.txt",
      "reads it",
    ],
  ])("is named and left if it %s", (_what, line, path, reason) => {
    const folder = built();
    folder.run(line);
    dropApi(folder);
    expect(folder.build({ force: true })).toMatchObject({ codes: [], notices: expect.stringContaining(reason) });
    expect(folder.read(path)).toBe("n: 1\npw: changeme\n");
  });

  test("is left if an environment that is not being built reads it", () => {
    const outputs = `${SERVICES} {:value [:services] :dest "out/prod.edn" :envs [:dev]}`;
    const folder = built({ "porter.edn": projectFile({ outputs }) });
    folder.write("porter.edn", projectFile().replace('"{{:env}}.edn"', '"out/{{:env}}.edn"'));
    expect(folder.build({ env: "dev" })).toMatchObject({ removed: [], notices: expect.stringContaining("reads it") });
  });

  test("is left if a template of another environment includes it, though that one's layer is a command", () => {
    const folder = built({ "p.txt": "{{>dev/api.txt}}" });
    const outputs = `${SERVICES} {:src "p.txt" :dest "out/p" :envs [:prod]}`;
    const text = projectFile({ outputs, more: `:manifest "${MANIFEST}" :partials ["out"]` });
    folder.write(
      "porter.edn",
      text.replace('"base.edn"', '"base.edn" {:command ["sh" "-c" "touch ran-{{:env}}; echo {}"]}'),
    );
    dropApi(folder);
    const result = folder.build({ env: "dev", allowRun: "sh" });
    expect(result).toMatchObject({ codes: [], removed: [], notices: expect.stringContaining("reads it") });
    expect(folder.read("ran-prod")).toBe(null);
  });

  test("is left if it is an output by another name", () => {
    const folder = built();
    folder.run("mv out/dev out/test; ln -s test out/dev");
    folder.write("porter.edn", projectFile({ envs: "[:test :prod]" }));
    expect(folder.build()).toMatchObject({ removed: [], unchanged: { length: 4 } });
  });
});

describe("an edit by hand", () => {
  const EDITS = [
    "echo 'hotfix: 1' >> $f",
    "sed -i '1a hotfix: 1' $f",
    "sed -i '1i hotfix: 1' $f",
    "sed -i s/n:/m:/ $f",
    ": > $f",
  ];

  describe.each([
    ["with no secret", {}],
    ["with a secret", SECRET],
  ])("%s", (_what, files) => {
    test.each(EDITS)("%s is neither replaced nor removed, unless by force", (line) => {
      const folder = built(files);
      folder.run(`f=out/dev/api.txt; ${line}`);
      const before = folder.tree();
      expect(folder.build({ set: "n=2" }).codes).toEqual(["edited-output"]);
      expect(folder.check().codes).toEqual(["edited-output"]);
      dropApi(folder);
      expect(folder.build().codes).toEqual(["edited-output"]);
      expect(folder.build({ env: "dev", check: true }).outdated).toHaveLength(1);
      expect(folder.tree()).toEqual(before);
      expect(folder.build({ force: true }).removed).toHaveLength(2);
    });
  });

  test("is no matter if the file holds what would be written, is gone, or was never recorded", () => {
    const folder = built({ "out/dev/web.txt": "from before the manifest" });
    folder.run("sed -i s/1/2/ out/dev/web.txt; rm out/dev/api.txt");
    expect(folder.build({ set: "n=2" })).toMatchObject({ codes: [], written: { length: 3 } });
    expect(folder.build().codes).toEqual([]);
  });

  test("is not seen in a checkout with CRLF, in another folder", () => {
    const folder = built(SECRET);
    folder.run("sed -i 's/$/\\r/' out/.m* out/*/*");
    const moved = project({ ...SECRET, "base.edn": "{:n 2 :services {:web {}}}" });
    renameSync(folder.path("out"), moved.path("out"));
    expect(moved.build()).toMatchObject({ codes: [], removed: { length: 2 } });
  });

  test("is not seen where a secret's line leaves the template, or an item a secret list", () => {
    const list = "{{#users}}\n- {{.}}\n{{/users}}\n{{#users}}\n{{.}}\n{{/users}}\n";
    const folder = built({
      "s.edn": '{:pw "p" :u "u" :users ["al" "bo" "cy"]}',
      "t.txt": `u: {{u}}\npw: {{pw}}\n#\n${list}`,
    });
    folder.edit("t.txt", "u: {{u}}\n", "");
    expect(folder.build().codes).toEqual([]);
    const manifest = folder.read(MANIFEST);
    folder.edit("s.edn", '"bo" "cy"', "");
    expect(folder.build().codes).toEqual([]);
    expect(folder.read(MANIFEST)).toBe(manifest);
  });
});

describe("the manifest", () => {
  test("is left untouched if it is right, and does not depend on the order of the builds", () => {
    const folder = built(SECRET);
    const { ino } = statSync(folder.path(MANIFEST));
    folder.build({ set: "pw=another" });
    folder.build({ env: "prod" });
    expect(statSync(folder.path(MANIFEST)).ino).toBe(ino);

    const other = project(SECRET);
    for (const env of ["prod", "dev"]) other.build({ env });
    expect(other.read(MANIFEST)).toBe(folder.read(MANIFEST));
  });

  test("does not name a file whose path holds a secret", () => {
    const outputs = '{:src "t.txt" :dest "out/{{pw}}" :envs [:dev]}';
    expect(built({ ...SECRET, "porter.edn": projectFile({ outputs }) }).read(MANIFEST)).not.toContain(":path");
  });

  test("is the same for any secrets, and a new secret is no edit", () => {
    const line = fc.stringMatching(/^[a-c :#"']{1,4}$/);
    const secret = (mark) =>
      fc
        .array(
          fc.oneof(
            line.map((text) => mark + text),
            fc.constant(""),
          ),
          { maxLength: 4 },
        )
        .map((lines) => mark + lines.join("\n"));
    const piece = fc.constantFrom("{{a}}", "{{b}}", "\n", "\n", "\r\n", "key: ", "x", "{{n}}");
    const property = fc.property(
      fc.array(piece),
      secret("1"),
      secret("2"),
      secret("3"),
      secret("4"),
      (pieces, ...texts) => {
        const host = new MemoryHost({
          "porter.edn": '{:secrets ["s.edn"] :manifest "m" :outputs [{:src "t" :dest "o"}]}',
          t: pieces.join(""),
        });
        const manifestWith = (a, b, n) => {
          host.put("s.edn", `{:a ${JSON.stringify(a)} :b ${JSON.stringify(b)}}`);
          const run = new Run(host, {});
          run.perform(() => buildProject(run, { data: { n } }));
          expect(run.report.diagnostics()).toEqual([]);
          return host.read("m", 1e6).bytes.toString();
        };
        const first = manifestWith(texts[0], texts[1], 1);
        expect(manifestWith(texts[2], texts[3], 1)).toBe(first);
        manifestWith(texts[2], texts[1], 2);
      },
    );
    fc.assert(property, fuzzRuns(300));
  });

  test.each([
    ["", "a map is missing"],
    ["{:oops", "not valid EDN"],
    ["<<<<<<< HEAD\n{:version 1}\n=======\n", "more than one form"],
    ['{:version 1 :project "p" :files [{:path 7}]}', ":path must be"],
    ['{:version 1 :project "p" :files [{:path "a" :content "zz"}]}', ":content must be"],
    ["{:version 2}", "version 2"],
    ['{:version 1 :project "../base.edn" :files []}', "another project"],
  ])("%j changes nothing, and force starts anew", (text, reason) => {
    const folder = built();
    folder.write(MANIFEST, text);
    dropApi(folder);
    const before = folder.tree();
    for (const { diagnostics } of [folder.build({ set: "n=2" }), folder.build({ check: true }), folder.check()]) {
      expect(diagnostics).toMatchObject([{ code: "bad-manifest", message: expect.stringContaining(reason) }]);
    }
    expect(folder.tree()).toEqual(before);
    expect(folder.build({ force: true })).toMatchObject({ codes: [], removed: [] });
    expect(folder.build()).toMatchObject({ codes: [], removed: [] });
  });

  test.each(["out/dev/web.txt", "base.edn", "out/dev"])("may not be %s", (path) => {
    const folder = project({ "porter.edn": projectFile({ more: `:manifest "${path}"` }) });
    expect(folder.build({ force: true }).codes).toEqual(["bad-destination"]);
  });
});
