// An editor, as far as the tests need one: it speaks the protocol over the server's stdin and stdout.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onTestFinished, vi } from "vitest";
import { ENV, PORTER, ROOT, scratch } from "../support/shell.js";

/** After `npm run binary`, PORTER_BINARY=release/porter runs these tests on the binary. */
export const SERVER = process.env.PORTER_BINARY ? resolve(ROOT, process.env.PORTER_BINARY) : PORTER;
const CURSOR = "‸";

export function framed(message) {
  const json = JSON.stringify({ jsonrpc: "2.0", ...message });
  return `Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`;
}

function positionOf(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

function offsetOf(text, { line, character }) {
  return text.split("\n").slice(0, line).join("\n").length + (line > 0 ? 1 : 0) + character;
}

export async function editing(files, { args = [], env = {} } = {}) {
  const editor = new Editor(scratch(files), args, env);
  await editor.request("initialize", { processId: null, rootUri: null, capabilities: {} });
  editor.notify("initialized", {});
  return editor;
}

class Editor {
  /** All that the server has written, to stdout and stderr. */
  heard = "";
  published = new Map();
  buffers = new Map();
  waiting = new Map();
  lastId = 0;
  unread = Buffer.alloc(0);

  constructor(folder, args, env) {
    this.folder = folder;
    this.server = spawn(SERVER, ["lsp", ...args], { env: { ...ENV, ...env } });
    this.exited = once(this.server, "exit").then(([status]) => status);
    this.server.stdout.on("data", (bytes) => this.receive(bytes));
    this.server.stderr.on("data", (bytes) => {
      this.heard += bytes;
    });
    onTestFinished(() => this.server.kill());
  }

  receive(bytes) {
    this.heard += bytes;
    this.unread = Buffer.concat([this.unread, bytes]);
    while (this.unread.includes("\r\n\r\n")) {
      const [header, length] = /^Content-Length: (\d+)\r\n\r\n/.exec(this.unread.toString("latin1", 0, 40));
      const end = header.length + Number(length);
      if (this.unread.length < end) return;
      const message = JSON.parse(this.unread.toString("utf8", header.length, end));
      this.unread = this.unread.subarray(end);
      if (message.method === "textDocument/publishDiagnostics") this.published.set(message.params.uri, message.params);
      this.waiting.get(message.id)?.(message);
    }
  }

  notify(method, params) {
    this.server.stdin.write(framed({ method, params }));
  }

  async request(method, params) {
    const id = ++this.lastId;
    this.server.stdin.write(framed({ id, method, params }));
    const { result, error } = await new Promise((done) => this.waiting.set(id, done));
    if (error !== undefined) throw Object.assign(new Error(error.message), error);
    return result;
  }

  uriOf(name) {
    return /^\w+:/.test(name) ? name : pathToFileURL(this.folder.path(name)).href;
  }

  /** Opens the file if need be, and gives it this text, unsaved. */
  type(name, text = this.folder.read(name)) {
    const uri = this.uriOf(name);
    const version = (this.buffers.get(name)?.version ?? 0) + 1;
    this.buffers.set(name, { version, text });
    if (version === 1) this.notify("textDocument/didOpen", { textDocument: { uri, version, text, languageId: "" } });
    else this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
  }

  close(name) {
    this.buffers.delete(name);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uriOf(name) } });
  }

  placeText({ uri, range }) {
    return `${relative(this.folder.dir, fileURLToPath(uri))}:${range.start.line + 1}:${range.start.character + 1}`;
  }

  /** Of every file, as they stand now. */
  marks() {
    return [...this.published.values()]
      .flatMap(({ uri, diagnostics }) => diagnostics.map((it) => `${this.placeText({ uri, ...it })} ${it.code}`))
      .sort();
  }

  /** Waits until the server has spoken of each open file's present text. */
  async settled() {
    const isCurrent = ([name, { version }]) => this.published.get(this.uriOf(name))?.version === version;
    await vi.waitUntil(() => [...this.buffers].every(isCurrent), { timeout: 20_000, interval: 2 });
    // The diagnostics of other files may be just behind, and any answer comes after them.
    await this.request("textDocument/hover", { textDocument: { uri: "none:" }, position: { line: 0, character: 0 } });
    return this.marks();
  }

  /** `marked` holds the cursor. It is a part of the file's text, or else its new text. */
  ask(method, name, marked, more = () => ({})) {
    const piece = marked.replace(CURSOR, "");
    const present = this.buffers.get(name)?.text ?? this.folder.read(name) ?? "";
    const text = piece !== "" && present.includes(piece) ? present : piece;
    if (this.buffers.get(name)?.text !== text) this.type(name, text);
    const position = positionOf(text, text.indexOf(piece) + marked.indexOf(CURSOR));
    const textDocument = { uri: this.uriOf(name) };
    return this.request(`textDocument/${method}`, { textDocument, position, ...more(position) });
  }

  /** The lines inside the fence, with single spaces. */
  async hover(name, marked) {
    const found = await this.ask("hover", name, marked);
    return found?.contents.value.replace(/ +/g, " ").split("\n").slice(1, -1);
  }

  async definition(name, marked) {
    return (await this.ask("definition", name, marked)).map((place) => this.placeText(place));
  }

  async references(name, marked) {
    const found = await this.ask("references", name, marked, () => ({ context: { includeDeclaration: false } }));
    return found.map((place) => this.placeText(place)).sort();
  }

  /** With `marked` as all of the file's text. */
  async completion(name, marked) {
    this.type(name, marked.replace(CURSOR, ""));
    return (await this.ask("completion", name, marked)).map(({ textEdit }) => textEdit.newText);
  }

  /** With `marked` as all of the file's text: that text after the first code action. */
  async fixed(name, marked) {
    const text = marked.replace(CURSOR, "");
    this.type(name, text);
    const more = (position) => ({ range: { start: position, end: position }, context: { diagnostics: [] } });
    const [action] = await this.ask("codeAction", name, marked, more);
    return action?.edit.changes[this.uriOf(name)].reduceRight(
      (all, { range, newText }) =>
        all.slice(0, offsetOf(text, range.start)) + newText + all.slice(offsetOf(text, range.end)),
      text,
    );
  }
}
