import { chmodSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { verdictOn } from "../../src/lsp/findings.js";
import { Inputs } from "../../src/lsp/inputs.js";
import { scratch } from "../support/shell.js";
import { editing, framed, SERVER } from "./client.js";
import { layered, PROJECT } from "./project.js";

const SOON = { timeout: 10_000 };
const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

test("diagnostics are those of check, in every file, and go when their cause does", async () => {
  const editor = await editing(PROJECT);
  editor.type("base.edn");
  expect(await editor.settled()).toEqual([]);

  const broken = PROJECT["base.edn"].replace(":port 5432", ":prot 5432").replace(":port 81", "");
  editor.type("base.edn", broken);
  const checked = scratch({ ...PROJECT, "base.edn": broken }).run("porter check --reporter json");
  const expected = JSON.parse(checked.stdout).map(
    ({ file, line, column, code }) => `${file}:${line}:${column} ${code}`,
  );
  expect(expected).toContain("parts/row.mustache:1:10 missing-value");
  expect(await editor.settled()).toEqual(expected.sort());

  editor.type("app.txt");
  editor.close("base.edn");
  await expect.poll(() => editor.marks(), SOON).toEqual([]);
  expect(editor.folder.read("out/dev/app.txt")).toBeNull();
  expect(editor.heard).not.toContain("joining");
});

test("a diagnostic marks its tag in UTF-16 units, and names its environments", async () => {
  const editor = await editing(PROJECT);
  editor.type("app.txt", "a\r\n🙂 {{tls.cert}}");
  await editor.settled();
  const [{ range, message }] = editor.published.get(editor.uriOf("app.txt")).diagnostics;
  expect(range).toEqual({ start: { line: 1, character: 3 }, end: { line: 1, character: 15 } });
  expect(message).toContain("no value at [:tls :cert] (in dev)");
});

test("a problem with no place goes on porter.edn", async () => {
  const editor = await editing({ ...PROJECT, "porter.edn": "{}" });
  editor.type("app.txt");
  expect(await editor.settled()).toEqual(["porter.edn:1:1 bad-project"]);
});

test("a file counts before it is first saved, and changes on disk are noticed", async () => {
  const editor = await editing(layered({ "a.edn": "{}" }, "{{>new}}"));
  editor.type("t.txt");
  expect(await editor.settled()).toEqual(["t.txt:1:1 bad-partial"]);
  editor.type("new.mustache", "{{x}}");
  expect(await editor.settled()).toEqual(["new.mustache:1:1 missing-value"]);
  editor.folder.write("a.edn", "{:x 1}");
  await expect.poll(() => editor.marks(), SOON).toEqual([]);
  editor.folder.write("a.edn", "{:x 22}");
  expect(await editor.hover("new.mustache", "{{‸x}}")).toEqual(["22"]);
  rmSync(editor.folder.path("a.edn"));
  editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uriOf("a.edn"), type: 3 }] });
  await expect.poll(() => editor.marks(), SOON).toEqual(["porter.edn:1:14 unreadable-file"]);
  rmSync(editor.folder.path("porter.edn"));
  await expect.poll(() => editor.marks(), SOON).toEqual([]);
});

test("projects share a file from outside, and other files are left alone", async () => {
  const { "../shared.edn": shared, ...one } = layered({ "../shared.edn": "{:x 1}" }, "{{x}}");
  const editor = await editing({ ...within("a", one), ...within("b", one), "shared.edn": shared });
  for (const name of ["a/t.txt", "b/t.txt"]) editor.type(name);
  editor.type("loose.txt", "{{#x");
  expect(await editor.settled()).toEqual([]);
  editor.type("shared.edn", "{:other 2}");
  expect(await editor.settled()).toEqual(["a/t.txt:1:1 missing-value", "b/t.txt:1:1 missing-value"]);
  expect(await editor.hover("shared.edn", ":ot‸her")).toEqual(["2"]);
  expect(await editor.hover("loose.txt", "{{‸x}}")).toBeUndefined();
  expect(await editor.hover("untitled:1", "{{‸x}}")).toBeUndefined();
});

test("files keep the editor's names for them", async () => {
  const editor = await editing(within("real", layered({ "a.edn": "{:x [:y]}" }, "{{x}}")));
  symlinkSync("real", editor.folder.path("é #1%"));
  const uri = editor.uriOf("é #1%/t.txt").replace("t.txt", "%74.txt");
  editor.type(uri, "{{x}}{{z}}");
  expect(await editor.settled()).toEqual(["é #1%/a.edn:1:5 missing-value", "é #1%/t.txt:1:6 missing-value"]);
  expect(await editor.definition(uri, "{{‸x}}")).toEqual(["é #1%/a.edn:1:2"]);
});

async function editingEndlessCall() {
  const editor = await editing(layered({ "a.edn": "{:x 1}" }), { args: ["--limit", "steps=1000000000000000"] });
  editor.type("t.txt", "{{x}} {{(loop [] (recur))}}");
  return editor;
}

test("an edit ends a call that never would, and questions are answered meanwhile", async () => {
  const editor = await editingEndlessCall();
  await sleep(200);
  expect(await editor.hover("t.txt", "{{‸x}}")).toEqual(["1"]);
  const endless = editor.hover("t.txt", "(lo‸op").catch(({ code }) => code);
  await sleep(100);
  editor.type("t.txt", "{{y}}");
  expect(await editor.settled()).toEqual(["t.txt:1:1 missing-value"]);
  expect(await endless).toBe(-32_801);
});

test("an edit ends an endless question although both were read at once", async () => {
  const editor = await editingEndlessCall();
  editor.server.stdin.cork();
  const endless = editor.hover("t.txt", "(lo‸op").catch(({ code }) => code);
  editor.type("t.txt", "{{y}}");
  editor.server.stdin.uncork();
  expect(await editor.settled()).toEqual(["t.txt:1:1 missing-value"]);
  expect(await endless).toBe(-32_801);
});

// Bun shows the end of stdin only between runs.
test.skipIf(process.env.PORTER_BINARY)("the end of stdin ends an endless check", async () => {
  const editor = await editingEndlessCall();
  await sleep(200);
  editor.server.stdin.end();
  expect(await editor.exited).toBe(1);
});

test("limits are diagnostics, and the stack is as deep as the command's", async () => {
  const links = Array.from({ length: 5000 }, (_, i) => `:k${i} [:k${i + 1}]`);
  const files = layered({ "a.edn": `{${links.join(" ")} :k5000 1}` }, "{{k0}}");
  const editor = await editing(files, { args: ["--limit", "chain=6000"] });
  editor.type("t.txt");
  expect(await editor.settled()).toEqual([]);
  editor.type("t.txt", "{{((fn f [] (inc (f))))}}");
  expect(await editor.settled()).toEqual([expect.stringContaining("limit")]);
});

test("no program is run and no pipe is read, whatever the environment allows", async () => {
  const project = (layer) =>
    `{:ctx-paths [${layer}] :outputs [{:src "t.txt" :dest "out.txt" :validate ["spy" :file]}]}`;
  const tools = scratch({ spy: '#!/bin/sh\ntouch "$(dirname "$0")/ran"; echo {}' });
  chmodSync(tools.path("spy"), 0o755);
  const env = { PORTER_ALLOW_RUN: "spy", PATH: `${tools.dir}:${process.env.PATH}` };
  const editor = await editing({ "t.txt": "", "porter.edn": project("") }, { env });
  for (const layer of ["", '{:command ["spy"]}']) {
    editor.type("porter.edn", project(layer));
    expect(await editor.settled()).toEqual([]);
  }
  expect(await editor.hover("t.txt", "{{fr‸om-spy}}")).toEqual(["<no value>", expect.stringContaining("a program")]);
  expect(await editor.settled()).toEqual([]);
  editor.close("t.txt");
  editor.folder.run("mkfifo pipe");
  editor.type("porter.edn", project('"pipe"'));
  expect(await editor.settled()).toEqual(["porter.edn:1:14 unreadable-file"]);
  expect(tools.read("ran")).toBeNull();
  expect(readdirSync(editor.folder.dir).sort()).toEqual(["pipe", "porter.edn", "t.txt"]);
});

test("an output that is changed in the editor alone is not taken for an edited one", async () => {
  const project = '{:manifest "out/manifest.edn" :outputs [{:src "t.txt" :dest "out/t.txt"}]}';
  const editor = await editing({ "porter.edn": project, "t.txt": "one" });
  expect(editor.folder.run("mkdir real; ln -s real out; porter build").status).toBe(0);
  editor.type("t.txt", "two");
  editor.type("out/t.txt", "six");
  expect(await editor.settled()).toEqual([]);
});

test("a fault in porter is a diagnostic, which quotes nothing", () => {
  const projectFile = scratch(PROJECT).path("porter.edn");
  const faulty = { getText: () => JSON.parse("hunter2x") };
  const inputs = new Inputs({ options: {}, signal: { aborted: false }, buffers: new Map([[projectFile, faulty]]) });
  const { findings } = verdictOn(projectFile, inputs);
  expect(findings).toMatchObject([{ path: projectFile, diagnostic: { code: "internal" } }]);
  expect(JSON.stringify(findings)).not.toContain("hunter2");
});

test("it exits with 0 after a shutdown, and takes no request in between", async () => {
  const editor = await editing(PROJECT);
  editor.server.stdin.write("Content-Length: 3\r\n\r\n{{{");
  await editor.request("shutdown");
  await expect(editor.hover("app.txt", "{{u‸rl}}")).rejects.toMatchObject({ code: -32_600 });
  editor.notify("exit");
  expect(await editor.exited).toBe(0);
});

test.each([
  ["an exit", (editor) => editor.notify("exit")],
  ["the end of stdin", (editor) => editor.server.stdin.end()],
  ["the end of stdin inside a message", (editor) => editor.server.stdin.end("Content-Length: 9999\r\n\r\n{")],
])("it exits with 1 at %s without a shutdown", async (_name, end) => {
  const editor = await editing(PROJECT);
  end(editor);
  expect(await editor.exited).toBe(1);
});

test.each(["SERVER lsp --stdio < in", "cat in | SERVER lsp"])("it answers all before it exits: %s", (line) => {
  const messages = [
    { id: 1, method: "initialize", params: { capabilities: {} } },
    { id: 2, method: "shutdown" },
  ];
  const result = scratch({ in: messages.map(framed).join("") }).run(line.replace("SERVER", SERVER));
  expect(result).toMatchObject({ status: 0, stderr: "", stdout: expect.stringMatching(/"id":2,"result":null}$/) });
});
