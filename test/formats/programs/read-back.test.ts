// The program that each format is for reads generated values back.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { get } from "node:http";
import fc from "fast-check";
import { load } from "js-yaml";
import { expect, onTestFinished, test, vi } from "vitest";
import { Source } from "../../../src/diagnostics/source.js";
import { encodeValue } from "../../../src/formats/formats.js";
import { readDocument } from "../../../src/formats/readers/readers.js";
import { fuzzRuns } from "../../support/mutate.js";
import { hasProgram, scratch } from "../../support/shell.js";
import { edn, outcome, write } from "../harness.js";
import { ask, awkwardText, expectReadBack, samplesOf, textOf } from "./samples.js";

test.runIf(hasProgram("kubectl"))("kustomize reads an env file", () => {
  const samples = samplesOf("env-file", [
    ["K=§", "§"],
    ["  K=a §§ b", "a §§ b"],
    ["K=§\n# §", "§"],
  ]);
  const folder = scratch({ env: textOf(samples), "kustomization.yaml": "secretGenerator: [{name: a, envs: [env]}]" });
  const { data } = load(ask(folder, ["kubectl", "kustomize", "."]));
  const decoded = Object.entries(data).map(([key, text]) => [key, Buffer.from(text, "base64").toString()]);
  expectReadBack(samples, Object.fromEntries(decoded));
});

const READ_INI = `
import configparser, json, sys
parser = configparser.RawConfigParser(inline_comment_prefixes=json.loads(sys.argv[1]))
parser.optionxform = str
parser.read("a.ini", encoding="utf-8")
print(json.dumps({name: list(parser[name].items()) for name in parser.sections()}))`;

test.runIf(hasProgram("python3")).each(["null", '["#", ";"]'])("configparser reads INI, with comments %s", (marks) => {
  const samples = samplesOf("ini", [
    ["[K]\nv = §", ["v", "§"]],
    ["[K]\n  v=§§", ["v", "§§"]],
    ["[K]\nv: a §§ b", ["v", "a §§ b"]],
    ['[K]\nv = "§"', ["v", '"§"']],
    ["[K]\nv = a\n  b§", ["v", "a\nb§"]],
    ["[K]\n§ = §", ["§", "§"]],
    ["[K]\nv = 1\n; §\n#§", ["v", "1"]],
    ["[K|§]\nv = 1", ["§", "v", "1"]],
  ]);
  const sections = JSON.parse(ask(scratch({ "a.ini": textOf(samples) }), ["python3", "-c", READ_INI, marks]));
  const read = Object.entries(sections).map(([header, items]) => {
    const [, key, name] = /^(\w+)(?:\|(.*))?$/s.exec(header);
    return [key, [...(name === undefined ? [] : [name]), ...items.flat()]];
  });
  expectReadBack(samples, Object.fromEntries(read));
});

function askTofu(tfvars) {
  const folder = scratch({ "main.tf": 'variable "m" {}', "a.tfvars": tfvars, rc: "" });
  const options = { input: "base64encode(jsonencode(var.m))", env: { ...process.env, TF_CLI_CONFIG_FILE: "rc" } };
  const printed = ask(folder, ["tofu", "console", "-no-color", "-var-file=a.tfvars"], options);
  return JSON.parse(Buffer.from(JSON.parse(printed), "base64").toString());
}

test.runIf(hasProgram("tofu"))("OpenTofu reads HCL", () => {
  const samples = samplesOf("hcl", [
    ["K = §", "§"],
    ["K = [§, §]", ["§", "§"]],
    ['K = "§§"', "§§"],
    ['K = "$§{%§{"', "$§{%§{"],
    ['K = "§${"-"}§%{ if true }$${x}%{ endif }"', "§-§${x}"],
    ['K = "${§}-${"<§>"}"', "§-<§>"],
    ['K = "${"a" ~}§${~ "b"}"', "a§b"],
    ["K = [for k, v in { § = § } : [k, v]][0]", ["§", "§"]],
    ['K = /* § */ "a" # §', "a"],
    ['// §\nK = "a"', "a"],
    ["K = <<END\n§\nEND", "§\n"],
    ["K = <<END\n$§§{\n  EN§\nEND", "$§§{\n  EN§\n"],
    ['K = <<END\n§${"-"}§\nEND', "§-§\n"],
    ["K = <<-END\n    §\n    END", "§\n"],
    ["K = <<-END\n    §§\n      b\n    END", "§§\n  b\n"],
    ["K = <<-END\n  a\n    § b §\n  END", "a\n  § b §\n"],
    ["K = <<-END\r\n  a§\r\n  END\r", "a§\r\n"],
  ]);
  expectReadBack(samples, askTofu(`m = {\n${textOf(samples)}}\n`));
});

test.runIf(hasProgram("tofu"))("OpenTofu reads any data as a .tfvars file", () => {
  const text = awkwardText.filter((candidate) => outcome(() => write("hcl", "a = §", candidate)).result !== undefined);
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(text, fc.integer(), fc.constantFrom(null, true, -1.5, 1e21)),
      fc.array(tie("data"), { maxLength: 3 }),
      fc.dictionary(text, tie("data"), { maxKeys: 3 }),
    ),
  }));
  const m = fc.sample(data, fuzzRuns(200));
  const { form } = readDocument("json", new Source("m.json", JSON.stringify({ m })));
  expect(askTofu(encodeValue("hcl", form))).toEqual(m);
});

/** What systemd made of each of these units. */
function askSystemd(units) {
  const env = { ...process.env, SYSTEMD_LOG_LEVEL: "debug", SYSTEMD_UNIT_PATH: "." };
  const paths = Object.keys(units).map((name) => `./${name}`);
  return ask(scratch(units), ["systemd-analyze", "verify", "--man=no", ...paths], { env });
}

const SERVICE = "[Unit]\nDefaultDependencies=no\n[Service]\nType=oneshot\nExecStart=/bin/true\n";
const C_ESCAPES = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** systemd prints a command as a shell would take it, and expands variables only when it starts the command. */
function wordsOfCommand(line) {
  return [...line.matchAll(/"((?:\\.|[^"\\])*)"|[^ ]+/gs)].map(([bare, quoted]) =>
    (quoted ?? bare).replace(/\\([0-7]{3}|.)/gs, (_, code) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (C_ESCAPES[code] ?? code),
    ),
  );
}

test.runIf(hasProgram("systemd-analyze"))("systemd reads Environment=", () => {
  const samples = samplesOf("systemd", [
    ["Environment=K=§", "§"],
    ["Environment=K=%%§§\\\\", "%§§\\"],
    ['Environment="K=a § b"', "a § b"],
    ["Environment='K=§'§", "§§"],
    ['Environment="K=a\\\n§§"', "a §§"],
    ["Environment=\\\n# a\n  K=§\n; §", "§"],
  ]);
  const dump = askSystemd({ "a.service": `${SERVICE}${textOf(samples)}Environment=last=1\n` });
  const read = dump.split("\n\t\tEnvironment: ").slice(1, -1);
  expectReadBack(samples, Object.fromEntries(read.map((text) => /^(\w+)=(.*)$/s.exec(text).slice(1))));
});

test.runIf(hasProgram("systemd-analyze"))("systemd reads command lines", () => {
  const samples = samplesOf("systemd", [
    ["ExecStart=/bin/true K § §", ["§", "§"]],
    ["ExecStart=-/bin/true K §§ --a=§", ["§§", "--a=§"]],
    ["ExecStart=/bin/true K \"a §\" '§'", ["a §", "§"]],
    ["ExecStart=/bin/true K $$§%%§ \\;", ["$§%§", ";"]],
    ["ExecStart=/bin/true K \\\n  § \\\n  §", ["§", "§"]],
    ["ExecStart=/bin/true ; :/bin/true Kraw § §", ["§", "§"]],
  ]);
  const dump = askSystemd({ "a.service": SERVICE + textOf(samples) });
  const read = [...dump.matchAll(/\tCommand Line: \/bin\/true (k[\dx]+)(raw)? ([^\n]*)/g)].map(([, key, raw, line]) => {
    const expand = (word) => word.replace(/\$(\$?)/g, (_, second) => second || "<a variable>");
    return [key, raw ? wordsOfCommand(line) : wordsOfCommand(line).map(expand)];
  });
  expectReadBack(samples, Object.fromEntries(read));
});

test.runIf(hasProgram("systemd-analyze"))("systemd reads other settings", () => {
  const samples = samplesOf("systemd", [
    ["ConditionHost=K=§", "§"],
    ["ConditionHost=K=§§ %%", "§§ %"],
    ["ConditionHost=K=§\\\n§.", "§ §."],
  ]);
  const quota = write("systemd", "CPUQuota=§", "50%");
  const dump = askSystemd({ "a.service": `${SERVICE}${quota}\n[Unit]\n${textOf(samples)}` });
  const read = [...dump.matchAll(/\tConditionHost: (\w+)=([^\n]*) untested\n/g)].map((match) => match.slice(1));
  expectReadBack(samples, Object.fromEntries(read));
  expect(dump).toContain("CPUQuotaPerSecSec: 500ms");
});

async function bodyOf(socketPath, path) {
  const [response] = await once(get({ socketPath, path }), "response");
  return Buffer.concat(await response.toArray()).toString();
}

test.runIf(hasProgram("nginx"))("a running nginx reads its arguments", async () => {
  const served = (directives) => `location = /K { ${directives} return 200 "<$v>"; }`;
  const inServer = samplesOf("nginx", [
    [served("set $v §;"), "<§>"],
    [served("set $v §§;"), "<§§>"],
    [served('set $v a"§\\\\§\\.;'), '<a"§\\§\\.>'],
    [served('set $v "a §§";'), "<a §§>"],
    [served("set $v '§';"), "<§>"],
    [served("set $w w; set $v $w§${w};"), "<w§w>"],
    [served("set $v # §\n a; # §\n"), "<a>"],
    [served('set $v no; set $w "§"; set $x "§"; if ($w = §) { set $v yes; }'), "<yes>"],
  ]);
  const maps = samplesOf("nginx", [["map a $K { a §; }", "<§>"]]).map((map) => ({ ...map, key: `m${map.key}` }));
  const locations = maps.map(({ key }) => `location = /${key} { return 200 "<$${key.slice(1)}>"; }`);
  const folder = scratch({ locations: textOf(inServer) + locations.join("\n"), maps: textOf(maps) });
  const socket = folder.path("socket");
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path tmp;`);
  folder.write(
    "nginx.conf",
    `daemon off; master_process off; pid pid; events {}
     http { access_log off; ${temporary.join(" ")} variables_hash_max_size 1000000; variables_hash_bucket_size 512;
            include maps; server { listen unix:${socket}; include locations; } }`,
  );
  const args = ["-e", "stderr", "-p", folder.path("."), "-c", "nginx.conf"];
  ask(folder, ["nginx", "-t", ...args]);
  rmSync(socket, { force: true });
  const server = spawn("nginx", args);
  onTestFinished(() => server.kill());
  await vi.waitUntil(() => existsSync(socket), 10_000);
  const samples = [...inServer, ...maps];
  const read = {};
  for (const { key } of samples) read[key] = await bodyOf(socket, `/${key}`);
  expectReadBack(samples, read);
});

test.runIf(hasProgram("nvim"))("LuaJIT reads the body of a Lua block", () => {
  const block = (code) => `content_by_lua_block {\n${code}\n}`;
  const samples = samplesOf("nginx", [
    [block("read.K = { §, § }"), ["§", "§"]],
    [block("read.K = \"}§\" .. '§'"), "}§§"],
    [block("--§\nread.K = [[}]] -- §"), "}"],
  ]);
  const table = write("nginx", block("assert((§).a[2] == -2 and 1-§ == 3)"), edn("{:a [1 -2]}"), edn("-2"));
  const bodies = [...samples, { text: table }].map(({ text }) => text.slice(text.indexOf("{") + 1, -1));
  const folder = scratch({ "a.lua": `local read = {}\n${bodies.join("")}io.write(vim.json.encode(read))` });
  expectReadBack(samples, JSON.parse(ask(folder, ["nvim", "--clean", "-l", "a.lua"])));
});
