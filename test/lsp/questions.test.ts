import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns, mutated } from "../support/mutate.js";
import { editing } from "./client.js";
import { layered, PROJECT } from "./project.js";

const HOSTS = ['dev "localhost"', 'prod "db.internal"'];

test("hover gives a value in each environment, and in each turn of a loop", async () => {
  const editor = await editing(PROJECT);
  expect(await editor.hover("app.txt", "{{db.ho‸st}}")).toEqual(HOSTS);
  expect(await editor.hover("app.txt", "‸{{db.host}}")).toEqual(HOSTS);
  expect(await editor.hover("base.edn", "[:db ‸:host]")).toEqual(HOSTS);
  expect(await editor.hover("prod.edn", ":ho‸st")).toEqual(HOSTS);
  expect(await editor.hover("app.txt", "{{ce‸rt}}")).toEqual(["dev ; its section is skipped", 'prod "a.pem"']);
  const ports = ["dev web 80", "dev api 81", "prod web 80", "prod api 81"];
  expect(await editor.hover("parts/row.mustache", "{{po‸rt}}")).toEqual(ports);
  expect(await editor.hover("unit.txt", "<% po‸rt")).toEqual(ports);
  expect(await editor.hover("unit.txt", "db.po‸rt")).toEqual(["dev 5432", "prod 5432"]);
  expect(await editor.hover("unit.txt", "the‸irs")).toBeUndefined();
  expect(await editor.hover("porter.edn", "{{na‸me}}")).toContain('prod api "api"');
  expect(await editor.hover("base.edn", "my.urls/jo‸in")).toEqual(["(my.urls/join host port)", "; Host and port."]);
  expect(await editor.hover("app.txt", "{{(in‸c [:db :port])}}")).toEqual(["dev 5433", "prod 5433"]);
  expect(await editor.hover("app.txt", "{{#if tls}}a{{else if db.ho‸st}}b{{/if}}")).toEqual(HOSTS);
  expect(await editor.hover("app.txt", "{{=[[ ]]=}}[[#db]][[ho‸st]]")).toEqual(HOSTS);
  expect(await editor.hover("app.txt", "{{no‸pe}}")).toEqual(["dev <no value>", "prod <no value>"]);
});

test("definition leads to every layer, to partials, helpers and files", async () => {
  const editor = await editing(PROJECT);
  expect(await editor.definition("app.txt", "{{db.ho‸st}}")).toEqual(["base.edn:1:7", "prod.edn:1:7"]);
  expect(await editor.definition("parts/row.mustache", "{{po‸rt}}")).toEqual(["base.edn:4:31", "base.edn:5:31"]);
  expect(await editor.definition("app.txt", "{{>r‸ow}}")).toEqual(["parts/row.mustache:1:1"]);
  expect(await editor.definition("base.edn", "urls/jo‸in")).toEqual(["clj/my/urls.clj:3:7"]);
  expect(await editor.definition("clj/my/urls.clj", "(col‸on host")).toEqual(["clj/my/urls.clj:2:8"]);
  expect(await editor.definition("porter.edn", "my.ur‸ls")).toEqual(["clj/my/urls.clj:1:1"]);
  expect(await editor.definition("porter.edn", '"{{:env}}.e‸dn"')).toEqual(["prod.edn:1:1"]);
  expect(await editor.definition("porter.edn", "[:serv‸ices]")).toEqual(["base.edn:4:2"]);
  expect(await editor.definition("app.txt", '{{(porter/render "r‸ow")}}')).toEqual(["parts/row.mustache:1:1"]);
  expect(await editor.definition("app.txt", "{{db.no‸pe}}")).toEqual([]);
});

test("references are those that read the key, not those that share its name", async () => {
  const editor = await editing(PROJECT);
  expect(await editor.references("base.edn", ":po‸rt 5432")).toEqual(["base.edn:3:33", "unit.txt:1:28"]);
  expect(await editor.references("base.edn", ":po‸rt 81")).toEqual(["parts/row.mustache:1:12", "unit.txt:1:17"]);
  expect(await editor.references("base.edn", ":serv‸ices")).toEqual(["app.txt:3:4", "porter.edn:6:55"]);
  expect(await editor.references("clj/my/urls.clj", "defn jo‸in")).toEqual(["base.edn:3:8"]);
});

test("a partial that a layer renders, or that a value names, is a part of the project", async () => {
  const editor = await editing({
    ...PROJECT,
    "dev.edn": '{:inner (porter/render "inner") :which "named"}',
    "app.txt": "{{#db}}{{>*which}}{{/db}}",
    "parts/inner": "{{db.host}}",
    "parts/named": "{{host}}",
  });
  expect(await editor.references("base.edn", ":ho‸st")).toEqual([
    "base.edn:3:21",
    "parts/inner:1:3",
    "parts/named:1:3",
  ]);
  expect(await editor.definition("app.txt", "*wh‸ich")).toEqual(["parts/named:1:1"]);
});

test("defaults, and items that merging moves, are followed", async () => {
  const layers = {
    "a.edn": '{:base {:cpu 1}\n :web ^{:extends [:base]} {:n 2}\n :hosts [{:ip "a"}]}',
    "b.edn": '{:hosts ^:append [{:ip "b"}]}',
  };
  const editor = await editing(layered(layers, "{{web.cpu}} {{hosts.1.ip}}"));
  expect(await editor.definition("t.txt", "web.c‸pu")).toEqual(["a.edn:1:9"]);
  expect(await editor.references("a.edn", ":c‸pu")).toEqual(["t.txt:1:3"]);
  expect(await editor.hover("b.edn", ":i‸p")).toEqual(['"b"']);
});

test("completion gives the keys that can follow", async () => {
  const editor = await editing(PROJECT);
  expect(await editor.completion("parts/row.mustache", "{{‸")).toEqual(expect.arrayContaining(["name", "db", "@key"]));
  expect(await editor.completion("app.txt", "{{db.‸")).toEqual(["host", "port"]);
  expect(await editor.completion("app.txt", "{{{db.h‸}}} {{url}}")).toEqual(["host", "port"]);
  expect(await editor.completion("app.txt", "{{#if tls.‸")).toEqual(["cert"]);
  expect(await editor.completion("app.txt", "{{(str [:db ‸")).toEqual([":host", ":port"]);
  expect(await editor.completion("app.txt", "{{#tls}}\n{{c‸")).toContain("cert");
  expect(await editor.completion("app.txt", "{{>‸")).toEqual(["row"]);
  expect(await editor.completion("app.txt", "{{(my‸")).toContain("my.urls/join");
  expect(await editor.completion("app.txt", "{{db.host}} db.‸")).toEqual([]);
  expect(await editor.completion("unit.txt", "<% db.‸")).toEqual(["host", "port"]);
  expect(await editor.completion("prod.edn", "{:x [:services :web :‸")).toEqual([":name", ":port"]);
  expect(await editor.completion("prod.edn", "{:db {:mine 1 ‸}}")).toEqual([":host", ":port"]);
  expect(await editor.completion("prod.edn", "{:db {:host ‸")).toEqual([]);
  expect(await editor.completion("prod.edn", "{:db { ; ‸")).toEqual([]);
  expect(await editor.completion("porter.edn", "{:outputs [{:‸")).toContain(":dest");
  expect(await editor.completion("porter.edn", '{:outputs [{:dest "{{‸" :each [:services]}]}')).toContain("name");
});

test.each([
  ["b.yaml", "db:\n  port: 2\n", "db:\n  # why\n  po‸", ["host", "port"]],
  ["b.json", '{"db": {"port": 2}}', '{"db": {‸', ['"host"', '"port"']],
  ["c.json", '{"db": {"port": 2}}', '{"db": {"p‸"}}', ["host", "port"]],
  ["b.toml", "[db]\nport = 2\n", "[db]\np‸", ["host", "port"]],
])("a layer such as %s", async (name, text, typing, keys) => {
  const editor = await editing(layered({ "a.edn": '{:db {:host "h" :port 1}}', [name]: text }, "{{db.port}}"));
  expect(await editor.hover(name, "po‸rt")).toEqual(["2"]);
  expect(await editor.references(name, "po‸rt")).toEqual(["t.txt:1:3"]);
  expect(await editor.definition("t.txt", "po‸rt")).toEqual(["a.edn:1:17", expect.stringContaining(name)]);
  expect(await editor.completion(name, typing)).toEqual(keys);
});

test("a broken file counts as it last was when it could be read, and the others as they are", async () => {
  const editor = await editing(PROJECT);
  const good = PROJECT["base.edn"].replace("5432", "1");
  editor.type("base.edn", good);
  await editor.settled();
  editor.type("base.edn", `\n(${good}`);
  editor.type("clj/my/urls.clj", "(ns my.urls) (defn join [");
  editor.type("porter.edn", "{:envs [");
  editor.type("prod.edn", '{:db {:host "newer"}}');
  await editor.settled();
  expect(await editor.hover("app.txt", "{{u‸rl}}")).toEqual(['dev "localhost:1"', 'prod "newer:1"']);
  expect(await editor.definition("app.txt", "db.ho‸st")).toEqual(["base.edn:2:8", "prod.edn:1:7"]);
});

test("no answer and no diagnostic holds a secret", async () => {
  const base = `{:db {:pw [:pw] :user "u"} :keyed {[:pw] 1} :made (hash-map [:pw] 1) :list [[:pw]]
    :bad (Integer/parseInt [:pw]) :marked ^:secret {:pin "hunter2y"} :secrets {:token "hunter2z"}}`;
  const editor = await editing({ ...PROJECT, "base.edn": base, "prod.edn": '{:marked {:pin "hunter2p"}}' });
  expect(await editor.hover("app.txt", "{{d‸b}}")).toContain('dev {:pw <secret>, :user "u"}');
  for (const name of ["pw", "keyed", "made", "list", "bad", "marked", "secrets", "(subs [:pw] 0 7)", "[:db [:pw]]"]) {
    expect(await editor.hover("app.txt", `{{‸${name}}}`)).toHaveLength(2);
    for (const inner of ["{{‸.}}", "{{‸@key}}", "{{‸db.user}}"]) {
      await editor.hover("app.txt", `{{#${name}.*}}${inner}`);
      await editor.hover("app.txt", `{{#${name}}}${inner}`);
    }
    await editor.completion("app.txt", `{{${name}.‸`);
    await editor.completion("app.txt", `{{#${name}}}{{‸`);
    await editor.settled();
  }
  await editor.completion("prod.edn", "{:made {‸");
  expect(await editor.hover("vault.edn", ":p‸w")).toEqual(["dev <secret>", "prod <secret>"]);
  editor.type("vault.edn", "{:pw 1hunter2x}");
  expect(await editor.settled()).toContain("vault.edn:1:6 edn-syntax");
  expect(editor.heard).not.toContain("hunter2");
});

test("an encrypted layer has keys, and no key is needed", async () => {
  const encrypted = (type) => `ENC[AES256_GCM,data:aHVudGVy,iv:aXY=,tag:dGFn,type:${type}]`;
  const sops = `db:\n  pw: ${encrypted("str")}\nsops:\n  mac: ${encrypted("str")}\n  version: 3.9.0\n`;
  const editor = await editing(
    layered({ "a.edn": "{:n (Long/parseLong [:db :pw])}", "b.yaml": sops }, "{{db.pw}} {{n}}"),
  );
  expect(await editor.hover("t.txt", "db.p‸w")).toEqual(["<secret>"]);
  expect(await editor.hover("t.txt", "{{‸n}}")).toEqual(["<secret>"]);
  expect(await editor.definition("t.txt", "db.p‸w")).toEqual(["b.yaml:2:3"]);
  expect(await editor.settled()).toEqual([]);
  expect(await editor.completion("t.txt", "{{db.‸")).toEqual(["pw"]);
});

test("a secret that is misread as a key is not offered as one", async () => {
  const editor = await editing({ ...PROJECT, "vault.edn": '{:db {:pw "a" "hunter2x" :token}}' });
  expect(await editor.completion("app.txt", "{{db.‸")).toEqual(["host", "port", "pw"]);
  await editor.hover("app.txt", "{{#db.*}}{{‸.}}");
  await editor.hover("app.txt", "{{d‸b}}");
  expect(editor.heard).not.toContain("hunter2");
});

test("no value is shown while a layer that may mark it as secret has never been read", async () => {
  const editor = await editing(layered({ "a.edn": "{:db ^:secret {", "b.edn": '{:db {:pw "hunter2x"}}' }));
  expect(await editor.completion("t.txt", "{{db.‸")).toEqual(["pw"]);
  expect(await editor.hover("t.txt", "{{db.p‸w}}")).toBeUndefined();
  expect(editor.heard).not.toContain("hunter2");
});

test("any half-typed text gets an answer", async () => {
  const editor = await editing(PROJECT);
  const insertions = ["{{", "}}", "{{#", "{{/", "[", "]", "(", "{", "}", '"', "^", "#_", ":", ".", "\\", "🙂", "\r\n"];
  const edits = Object.entries(PROJECT).map(([name, text]) => fc.tuple(fc.constant(name), mutated([text], insertions)));
  const property = fc.asyncProperty(fc.oneof(...edits), fc.nat(), async ([name, text], at) => {
    const offset = at % (text.length + 1);
    const marked = `${text.slice(0, offset)}‸${text.slice(offset)}`;
    for (const method of ["completion", "hover", "definition", "references", "fixed"])
      await editor[method](name, marked);
    expect((await editor.settled()).join()).not.toContain("internal");
    editor.type(name);
  });
  await fc.assert(property, fuzzRuns(40));
  expect(editor.heard).not.toContain("hunter2");
});
