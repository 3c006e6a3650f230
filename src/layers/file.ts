// A layer from a file or a pipe.
import type { Layer } from "../context/layer.js";
import { asFailure } from "../diagnostics/budget.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import type { Source } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { layerFormatOf } from "../formats/names.js";
import type { Host } from "../host/host.js";
import { exists, pathFrom } from "../host/paths.js";
import { fileName } from "../run/files.js";
import type { Run } from "../run/run.js";
import { formatByText, isMisreading } from "./misread-text.js";
import { ednOrJson, LAYER_FORMATS, readLayer } from "./parse.js";
import type { FileRequest, LayerFormat } from "./request.js";

const LOOKS_LIKE_DATA = /[\n="}]|: /;

export interface LayerFile {
  /** From the working folder, with no prefix. */
  readonly path: string;
  /** Undefined if nothing but the file's name says. */
  readonly format: LayerFormat | undefined;
}

export function layerFileOf(host: Host, { path, folder, format }: Omit<FileRequest, "kind" | "secret">): LayerFile {
  const located = (written: string): string => (folder === undefined ? written : pathFrom(folder, written));
  const prefix = LAYER_FORMATS.find((name) => path.startsWith(`${name}:`));
  if (prefix === undefined || exists(host, located(path))) return { path: located(path), format };
  return { path: located(path.slice(prefix.length + 1)), format: prefix };
}

/** Undefined if it is optional and not there. */
export function fileLayer(run: Run, request: FileRequest): Layer | undefined {
  const file = layerFileOf(run.host, request);
  if (request.optional && !exists(run.host, file.path)) {
    run.files.absent.add(file.path);
    return undefined;
  }
  return run.layers.once(`file ${request.secret} ${file.format} ${file.path}`, () => read(run, file, request.secret));
}

function read(run: Run, { path, format: named }: LayerFile, secret: boolean): Layer {
  if (secret) refuseTextAsPath(run, path);
  const format = named ?? layerFormatOf(path);
  const source = run.files.read(path, { kind: format === "edn" ? "edn" : "data", limit: "context-bytes", secret });
  if (secret && isEmptyPipe(run, path)) throw noSecrets(path);
  const isPipe = run.files.pipes.has(path);
  const isKnown = named !== undefined || format !== "edn" || /\.edn$/i.test(path);
  const guess = (text: Source): LayerFormat => (isPipe ? ednOrJson(text) : "edn");
  try {
    return readLayer(run, source, { format: isKnown ? format : undefined, guess, path: isPipe ? undefined : path });
  } catch (caught) {
    const wasEdn = (isKnown ? format : guess(source)) === "edn";
    if (!wasEdn || named !== undefined) throw caught;
    const help = isKnown ? misnamedHelp(source, path) : unnamedHelp(source, path);
    throw asFailure(caught).map((problem) =>
      isMisreading(problem) ? { ...problem, help: [...(problem.help ?? []), ...help] } : problem,
    );
  }
}

/** As when `--secrets "$(sops -d s.yaml)"` stands for `--secrets <(sops -d s.yaml)`. */
function refuseTextAsPath(run: Run, path: string): void {
  if (!LOOKS_LIKE_DATA.test(path) || exists(run.host, path)) return;
  throw failure({
    code: "unreadable-file",
    message: `cannot read ${userText(path)}: there is no such file`,
    help: ["--secrets takes a file's path, not its text; for what a command prints, write <(command)"],
    secret: true,
  });
}

/** `/dev/null` is how a Makefile says that there is no such layer. */
export function isEmptyPipe(run: Run, path: string): boolean {
  return run.files.pipes.get(path)?.length === 0 && path !== "/dev/null";
}

function noSecrets(path: string): Failure {
  return failure({
    code: "empty-input",
    message: `${fileName(path)} gave no bytes, so the secrets that it should hold are missing`,
    help: ["look for a failure of the command that writes to it; if there are no secrets, have it print {}"],
  });
}

function unnamedHelp(source: Source, path: string): string[] {
  const others = LAYER_FORMATS.filter((name) => name !== "edn").map((name) => `${name}:`);
  const format = formatByText(source) ?? likelyFormat(path);
  return [
    "this layer was read as EDN, because its name says no other format",
    `to name its format, put one of ${others.join(" ")} before its path, as in ${format}:${path}`,
  ];
}

function misnamedHelp(source: Source, path: string): string[] {
  const format = formatByText(source);
  if (format === undefined) return [];
  const ending = format === "dotenv" ? "env" : format;
  return [
    `this text looks like ${format}: to read it so, end the file's name in .${ending}, or write ${format}:${path}`,
  ];
}

function likelyFormat(path: string): LayerFormat {
  return /env|\.properties$/i.test(path) ? "dotenv" : "yaml";
}
