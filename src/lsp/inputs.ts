// What a run sees of the system: the editor's unsaved text over the disk, and no way to change or run anything.
import { basename, dirname } from "node:path";
import type { CancelSignal } from "../diagnostics/budget.js";
import { diskHost } from "../host/disk.js";
import type { FileContent, FileStats, Host } from "../host/host.js";
import { stampOf } from "../host/stamp.js";
import { systemError } from "../host/system-error.js";
import { Run, type RunOptions } from "../run/run.js";

/** No option can show a secret, allow a program or print. */
export type ServerOptions = Pick<RunOptions, "allowEnv" | "allowRead" | "limit">;

export interface Surroundings {
  readonly options: ServerOptions;
  readonly signal: CancelSignal;
  /** The text of each open file, by its real path. */
  readonly buffers: ReadonlyMap<string, { getText(): string }>;
}

function refuse(): never {
  throw new Error("the language server writes nothing and runs no program");
}

/** Starts runs, and remembers what they read or looked for. */
export class Inputs {
  /** By the path that the run gave. */
  readonly contents = new Map<string, Buffer>();
  private readonly seen = new Map<string, { readonly realPath: string; readonly stamp: string }>();
  /** By their last names. Few are ever looked at, so a real path is found only when it is needed. */
  private readonly outputsToFollow = new Map<string, string[]>();
  private readonly outputs = new Set<string>();
  private readonly disk = diskHost();

  constructor(private readonly surroundings: Surroundings) {}

  /** The run reads `substitutes` in place of those files. */
  newRun(substitutes: ReadonlyMap<string, Buffer> = new Map()): Run {
    const { disk, surroundings } = this;
    const host: Host = {
      ...disk,
      stat: (path) => this.stat(path),
      list: (folder) => this.list(folder),
      read: (path, maxBytes) => this.read(path, maxBytes, substitutes.get(path)),
      environmentVariable: (name) => (name === "PORTER_ALLOW_RUN" ? undefined : disk.environmentVariable(name)),
      write: refuse,
      lock: refuse,
      sweep: refuse,
      stage: refuse,
      print: refuse,
      runCommand: refuse,
      capture: refuse,
    };
    return new Run(host, surroundings.options, { signal: surroundings.signal, onlyChecks: true, skipsPrograms: true });
  }

  /** A build would meet the file that is on disk, whatever the editor shows for it. */
  noteOutput(path: string): void {
    const namesakes = this.outputsToFollow.get(basename(path)) ?? [];
    this.outputsToFollow.set(basename(path), namesakes);
    namesakes.push(path);
    this.outputs.add(path);
  }

  includes(realPath: string): boolean {
    return [...this.seen.values()].some((each) => each.realPath === realPath);
  }

  get haveChangedOnDisk(): boolean {
    return [...this.seen].some(([path, { stamp }]) => stampOf(path) !== stamp);
  }

  /** Gives the real path. */
  private watch(path: string): string {
    const seen = this.seen.get(path) ?? { realPath: this.disk.realPath(path), stamp: stampOf(path) };
    this.seen.set(path, seen);
    return seen.realPath;
  }

  private isOutput(path: string): boolean {
    if (this.contents.has(path)) return false;
    if (this.outputs.has(path)) return true;
    const namesakes = this.outputsToFollow.get(basename(path))?.splice(0) ?? [];
    for (const output of namesakes) this.outputs.add(this.disk.realPath(output));
    return this.outputs.has(path);
  }

  private stat(path: string): FileStats | undefined {
    if (this.isOutput(path)) return this.disk.stat(path);
    const realPath = this.watch(path);
    const stats = this.disk.stat(path);
    const unsaved = stats === undefined ? this.surroundings.buffers.get(realPath) : undefined;
    if (unsaved === undefined) return stats;
    return { kind: "file", identity: realPath, size: Buffer.byteLength(unsaved.getText()), permissions: 0o644 };
  }

  private list(folder: string): string[] {
    const realFolder = this.watch(folder);
    const open = [...this.surroundings.buffers.keys()].filter((path) => dirname(path) === realFolder);
    return [...new Set([...this.disk.list(folder), ...open.map((path) => basename(path))])];
  }

  private read(path: string, maxBytes: number, substitute: Buffer | undefined): FileContent | undefined {
    if (this.isOutput(path)) return this.disk.read(path, maxBytes);
    const stats = this.stat(path);
    const realPath = this.watch(path);
    // A pipe could keep the server waiting for ever, and stdin is the editor's.
    if (stats?.kind === "other" && realPath !== "/dev/null") throw systemError("ESPIPE");
    const text = this.surroundings.buffers.get(realPath)?.getText();
    const bytes = substitute ?? (text === undefined ? undefined : Buffer.from(text));
    const content = bytes === undefined ? this.disk.read(path, maxBytes) : { bytes, identity: stats?.identity };
    if (content === undefined || content.bytes.length > maxBytes) return undefined;
    this.contents.set(path, content.bytes);
    return content;
  }
}
