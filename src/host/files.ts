import { closeSync, fstatSync, openSync, type Stats } from "node:fs";
import { currentLimits } from "../diagnostics/budget.js";
import { limitFailure } from "../diagnostics/limits.js";
import { failure } from "../diagnostics/problem.js";
import { Source, type SourceKind } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { decode } from "./decode.js";
import { readAll } from "./descriptors.js";
import { similarFileHelp } from "./paths.js";
import { errorCode, reasonFor } from "./system-error.js";

export const STDIN = "-";

export interface ReadRequest {
  readonly kind: SourceKind;
  readonly limit: "context-bytes" | "template-bytes";
  readonly secret?: boolean;
}

/** What pipes gave, by path. A pipe can be read only once, so a run that starts over needs this. */
export type PipeContents = Map<string, Uint8Array>;

export interface FilesSetup {
  readonly pipes?: PipeContents;
  /** Told how many bytes the run has read so far. */
  readonly onInput?: (bytes: number) => void;
}

export function identityOf(stats: Stats): string {
  return `${stats.dev}:${stats.ino}`;
}

/** The one way by which a run reads files. It reads each once, and remembers which it read. */
export class Files {
  private readonly sources = new Map<string, Source>();
  /** The paths of the regular files read, by their identity on disk. */
  readonly inputs = new Map<string, string>();
  /** Files that would have been read had they existed. */
  readonly absent = new Set<string>();

  readonly pipes: PipeContents;
  private bytesRead = 0;

  constructor(private readonly setup: FilesSetup = {}) {
    this.pipes = setup.pipes ?? new Map();
  }

  read(path: string, { kind, limit, secret = false }: ReadRequest): Source {
    const key = `${kind} ${secret} ${path}`;
    let source = this.sources.get(key);
    if (source === undefined) {
      const name = path === STDIN ? "<stdin>" : path;
      source = decode(this.bytesOf(path, name, limit), (text) => new Source(name, text, kind, secret));
      this.sources.set(key, source);
    }
    return source;
  }

  private bytesOf(path: string, name: string, limit: ReadRequest["limit"]): Buffer {
    const piped = this.pipes.get(path);
    if (piped !== undefined) return Buffer.from(piped);
    const maxBytes = currentLimits()[limit];
    let bytes: Buffer | undefined;
    try {
      bytes = this.load(path, maxBytes);
    } catch (caught) {
      const help = errorCode(caught) === "ENOENT" ? similarFileHelp(path).map(userText) : [];
      throw failure({ code: "unreadable-file", message: `cannot read ${userText(name)}: ${reasonFor(caught)}`, help });
    }
    if (bytes === undefined) throw limitFailure(limit, maxBytes, `${name} is too large`);
    this.bytesRead += bytes.length;
    this.setup.onInput?.(this.bytesRead);
    return bytes;
  }

  private load(path: string, maxBytes: number): Buffer | undefined {
    // Opening /dev/stdin fails where stdin is a socket, as it is under some CI runners.
    const isStdin = path === STDIN || path === "/dev/stdin";
    const descriptor = isStdin ? 0 : openSync(path, "r");
    try {
      const stats = fstatSync(descriptor);
      const bytes = readAll(descriptor, stats.isFile() ? stats.size : 0, maxBytes);
      if (stats.isFile() && !isStdin) this.inputs.set(identityOf(stats), path);
      else if (bytes !== undefined) this.pipes.set(path, bytes);
      return bytes;
    } finally {
      if (!isStdin) closeSync(descriptor);
    }
  }
}
