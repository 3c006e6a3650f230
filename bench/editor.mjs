// node bench/editor.mjs [EDITS [PORTER]]: how soon `porter lsp` answers on the fleet workload, and whether it grows.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";
import { jobOf } from "./job.mjs";
import { TOOLS } from "./tools.mjs";

const PORTER = resolve(import.meta.dirname, "../porter");
const CHECKS = 7;
// With this set, every Node process first spends tens of milliseconds reading certificates.
const { NODE_EXTRA_CA_CERTS: _certificates, ...ENV } = process.env;

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Of the process and its children, since the binary serves from a second process. */
function residentMegabytes(pid) {
  const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const rows = table.map((row) => row.trim().split(/\s+/).map(Number));
  return rows.filter(([own, parent]) => own === pid || parent === pid).reduce((sum, [, , kb]) => sum + kb / 1024, 0);
}

async function startEditor(porter, folder) {
  const server = spawn(porter, ["lsp"], { env: ENV, stdio: ["pipe", "pipe", "inherit"] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  let onDiagnostics = () => {};
  connection.onNotification("textDocument/publishDiagnostics", (params) => onDiagnostics(params));
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  let version = 0;
  return {
    pid: server.pid,
    /** Gives the diagnostics of the file with its new text. */
    send(method, name, text) {
      const textDocument = { uri: uriOf(name), version: ++version, languageId: "", text };
      const isOpening = method === "didOpen";
      const edit = { textDocument: { uri: textDocument.uri, version }, contentChanges: [{ text }] };
      connection.sendNotification(`textDocument/${method}`, isOpening ? { textDocument } : edit);
      return new Promise((done) => {
        onDiagnostics = (params) => params.version === version && done(params.diagnostics);
      });
    },
    ask: (method, name, position) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, position }),
    async stop() {
      await connection.sendRequest("shutdown");
      connection.sendNotification("exit");
      await once(server, "exit");
      connection.dispose();
    },
  };
}

function positionIn(text, piece) {
  const lines = text.slice(0, text.indexOf(piece) + piece.length).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

function demand(holds, what) {
  if (!holds) throw new Error(`the server gave ${what}`);
}

/**
 * Medians in milliseconds, and resident megabytes after a tenth of the edits and after all. Each edit changes a value
 * that all 600 outputs hold, and every other one adds a mistake. Hover and completion take turns to be the first
 * question after it, which is the slow one, and only that one is counted.
 */
export async function measureEditor({ edits = 1000, porter = PORTER } = {}) {
  const { files } = TOOLS.porter(jobOf(200, true));
  const folder = mkdtempSync(join(tmpdir(), "porter-bench-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const times = { check: [], diagnostics: [], hover: [], completion: [] };
  const check = () => execFileSync(porter, ["check"], { cwd: folder, env: ENV, stdio: "ignore" });
  for (let round = 0; round < CHECKS; round++) times.check.push(await timed(check));

  const editor = await startEditor(porter, folder);
  for (const name of ["template", "base.edn"]) await editor.send("didOpen", name, files[name]);
  const inTag = positionIn(files.template, "{{im");
  const memory = [];
  for (let edit = 1; edit <= edits; edit++) {
    const mistakes = edit % 2;
    const text = files["base.edn"].replace('"v7"', `"v${edit}." :k${edit} ${mistakes ? "[:nowhere]" : 1}`);
    const steps = {
      diagnostics: async () =>
        demand((await editor.send("didChange", "base.edn", text)).length === mistakes, "other marks"),
      hover: async () =>
        demand((await editor.ask("hover", "template", inTag)).contents.value.includes(`v${edit}.`), "an old value"),
      completion: async () => demand((await editor.ask("completion", "template", inTag)).length > 6, "too few keys"),
    };
    for (const name of ["diagnostics", edit % 4 < 2 ? "hover" : "completion"])
      times[name].push(await timed(steps[name]));
    if (edit === Math.ceil(edits / 10) || edit === edits) memory.push(residentMegabytes(editor.pid));
  }
  await editor.stop();
  rmSync(folder, { recursive: true });
  const medians = Object.entries(times).map(([name, taken]) => [`${name}Ms`, median(taken)]);
  return { ...Object.fromEntries(medians), earlyMb: memory[0], lateMb: memory.at(-1) };
}

if (process.argv[1] === import.meta.filename) {
  const [edits = 1000, porter = PORTER] = process.argv.slice(2);
  const figures = await measureEditor({ edits: Number(edits), porter: resolve(porter) });
  for (const [name, figure] of Object.entries(figures)) console.log(`${name} ${figure.toFixed(1)}`);
}
