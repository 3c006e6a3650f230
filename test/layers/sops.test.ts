// Layers that the real sops has encrypted for an age key.
import { describe, expect, test } from "vitest";
import { hasProgram, scratch } from "../support/shell.js";

const KEY = "export SOPS_AGE_KEY_FILE=$PWD/key;";

/** A folder with a key, in which each of `encrypted` has been through sops. */
function withEncrypted(encrypted, plain = {}) {
  const folder = scratch({ ...encrypted, ...plain });
  const each = Object.keys(encrypted).map((name) => `sops -e -i --age "$(age-keygen -y key)" ${name}`);
  expect(folder.run(["age-keygen -o key", ...each].join(" && ")).status).toBe(0);
  return { ...folder, run: (line) => folder.run(KEY + line) };
}

const project = (layers, more = "") =>
  `{:envs [:dev :prod] ${layers} ${more} :outputs [{:src "t" :dest "out/{{:env}}"}]}`;

describe.runIf(hasProgram("sops") && hasProgram("age-keygen"))("sops", () => {
  test("values keep their types, in every format that sops writes", () => {
    const folder = withEncrypted({
      "a.yaml":
        '# note\ns: "a#b <&>"\ni: 1234567890123456789\nf: 2.0\nb: false\nz: null\ne: ""\nl:\n  # note\n  - "1"\n  - 2\n',
      "a.json": '{"i": 5, "f": 1.5, "m": {"t": [true]}}',
      "a.env": "# note\nA=a #b\nexport B=1\nC=x\\ny\n",
      "a.ini": "[db]\npw = 1\n",
      "a.edn": "{:k :word :copy [:k]}",
      "data.json": '{"data": "text"}',
    });
    const { stdout } = folder.run(
      "for f in a.{yaml,json,env,ini,edn} data.json; do porter --ctx-paths $f --allow-run sops --print-ctx; done",
    );
    expect(stdout.split("\n")).toEqual([
      '{:s "a#b <&>", :i 1234567890123456789, :f 2.0, :b false, :z nil, :e "", :l ["1" 2]}',
      "{:i 5, :f 1.5, :m {:t [true]}}",
      '{:A "a #b", :B "1", :C "x\\ny"}',
      '{:db {:pw "1"}}',
      "{:k :word, :copy :word}",
      '{:data "text"}',
      "",
    ]);
  });

  test("it is known by its content, and is secret wherever it is listed", () => {
    const folder = withEncrypted(
      { "a.yaml": "x: 1\ndb:\n  pw: hunter2\n  gone: null\n", "a.env": "pw=hunter2\n" },
      { "porter.edn": project(':ctx-paths [{:command ["cat" "a.yaml"]}]'), t: "" },
    );
    const explained = (layer) => folder.run(`porter explain --allow-run sops --ctx-paths ${layer}`).stdout;
    folder.run("cp a.yaml other.edn; cp a.env noname");
    expect(explained("other.edn")).toMatch(/\[:db :pw\] +<secret> +other.edn:3:9/);
    expect(explained("noname")).toMatch(/\[:pw\] +<secret> +noname:1:4/);
    expect(explained("- < a.yaml")).toMatch(/\[:db :pw\] +<secret> +<stdin>:3:9/);
    expect(explained("helm:a.yaml").match(/^\[.*\]/gm)).toEqual(["[:x]", "[:db :pw]"]);
    expect(folder.run("porter explain db.pw --env dev --allow-run sops cat --show-secrets").stdout).toBe(
      '[:db :pw] = "hunter2"\n  set at <cat>:3:9\n',
    );
  });

  test("sops runs once for a file, however many environments and lists have it", () => {
    const folder = withEncrypted(
      { "s.yaml": "pw: hunter2\n" },
      {
        "porter.edn": project(':ctx-paths ["s.yaml"] :secrets [{:path "s.yaml" :at [:again]}]'),
        t: "{{pw}} {{again.pw}}",
      },
    );
    const counting = `mkdir bin; printf '#!/bin/sh\\necho >> runs\\nexec %s "$@"' "$(command -v sops)" > bin/sops; chmod +x bin/sops`;
    expect(folder.run(`${counting}; PATH=$PWD/bin:$PATH porter build --allow-run sops`).status).toBe(0);
    expect([folder.read("out/prod"), folder.read("runs")]).toEqual(["hunter2 hunter2", "\n"]);
  });

  test("with no grant, no key, no program or a changed file, nothing is written", () => {
    const folder = withEncrypted(
      { "s.yaml": "pw: hunter2\nn_unencrypted: 1\n" },
      { "porter.edn": project(':secrets ["s.yaml"]'), t: "{{pw}}", "out/dev": "old", sops: "#!/bin/sh\n: > ran" },
    );
    const onlyNode =
      'chmod +x sops; mkdir bin; ln -s "$(command -v node)" "$(command -v porter)" bin; PATH=:.:$PWD/bin';
    for (const [line, words] of [
      ["porter build", "--allow-run sops"],
      ["SOPS_AGE_KEY_FILE=none porter build --allow-run sops", "SOPS_AGE_KEY_FILE"],
      ["SOPS_AGE_KEY_FILE=none porter check --allow-run sops", "to check with no key"],
      [`${onlyNode} porter build --allow-run sops`, "install sops"],
      ["sed -i 's/n_unencrypted: 1/n_unencrypted: 2/' s.yaml; porter build --allow-run sops", "MAC"],
    ]) {
      const { status, stderr } = folder.run(line);
      expect(status, line).toBe(1);
      expect(stderr).toContain("s.yaml");
      expect(stderr).toContain(words);
    }
    expect(["out/dev", "out/prod", "ran"].map(folder.read)).toEqual(["old", null, null]);
  });

  test("ciphertext that sops cannot decrypt is refused, and so is a second document", () => {
    const folder = withEncrypted({ "s.yaml": "pw: hunter2\n", "two.yaml": "a: 1\n---\nb: 2\n" });
    folder.run("head -1 s.yaml > cut.yaml; (echo inner:; sed 's/^/  /' s.yaml) > nested.yaml");
    const errorOf = (flags) => folder.run(`porter --allow-run sops --print-ctx --reporter short ${flags}`).stderr;
    expect(errorOf("--ctx-paths cut.yaml")).toMatch(/^cut.yaml:1:5: .* this value is encrypted/);
    expect(errorOf("--ctx-paths nested.yaml")).toMatch(/^nested.yaml:2:7: .* this value is encrypted/);
    expect(errorOf(`--data "{:pw [\\"$(cut -c5- cut.yaml)\\"]}"`)).toMatch(/^--data:1:7: .* this value is encrypted/);
    expect(errorOf(`--set "pw=$(cut -c5- cut.yaml)"`)).toMatch(/^--set:1:4: .* this value is encrypted/);
    expect(errorOf("--ctx-paths two.yaml")).toContain("a second document");
  });

  describe("check with no key", () => {
    const SECRETS = {
      "s.yaml": `port: "5432"\nb64: aGVsbG8gd29ybGQgYWdhaW4=\nn: 3\nlive: false\nnet: 10.0.0.0/8\njson: '{"a": 1}'\nsize_unencrypted: 7\n`,
    };
    const USES = `{{(inc (parse-long [:port]))}} {{(porter/from-base64 [:b64])}} {{(inc [:n])}} {{#live}}{{nope}}{{/live}}
      {{(porter/cidr-host [:net] 1)}} {{(:a (porter/from-json [:json]))}}`;
    const schema = (properties) => JSON.stringify({ properties });
    const files = {
      "porter.edn": project(':secrets ["s.yaml"]', ':schema "schema.json"'),
      "schema.json": schema({ net: { pattern: "/" }, n: { type: "integer", minimum: 2 } }),
      t: USES,
    };

    test("passes a project that builds, and says what it left out", () => {
      const folder = withEncrypted(SECRETS, files);
      const { status, stderr } = folder.run(
        "porter build --strict --allow-run sops && rm key && porter check --strict",
      );
      expect(status, stderr).toBe(0);
      expect(stderr).toContain("note: s.yaml is encrypted");
      expect(stderr.match(/^note: t:\d+/gm)).toEqual(["note: t:2", "note: t:2"]);
    });

    test("finds a wrong key, a wrong type, and a wrong value that is not encrypted", () => {
      const wrong = schema({ n: { type: "string" }, size_unencrypted: { maximum: 5 } });
      const folder = withEncrypted(SECRETS, { ...files, "schema.json": wrong, t: "{{prot}} {{(inc [:port])}}" });
      const found = JSON.parse(folder.run("porter check --reporter json").stdout);
      expect(found.map(({ file, line, code }) => `${file}:${line} ${code}`)).toEqual([
        "s.yaml:3 schema-violation",
        "s.yaml:7 schema-violation",
        "t:1 missing-value",
        "t:1 call-failed",
      ]);
    });

    test("cannot read a file that was encrypted as one text", () => {
      const { status, stderr } = withEncrypted({ "s.edn": "{:a 1}" }).run("porter check --secrets s.edn --src x");
      expect([status, stderr]).toEqual([1, expect.stringContaining("--allow-run sops")]);
    });
  });
});

test("a key called sops, and text that only quotes ciphertext, are ordinary data", () => {
  const quoted = "a: ENC[AES256_GCM,data:AA==,iv:AA==,tag:AA==,type:str]";
  const folder = scratch({ "a.yaml": `sops:\n  version: 3\nfile: |\n  ${quoted}\n` });
  expect(folder.run("porter --ctx-paths a.yaml --src '{{sops.version}} {{file}}'").stdout).toBe(`3 ${quoted}\n`);
});
