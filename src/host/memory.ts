// A system that is held in memory: it has files and folders, and no links, programs or variables.
import { basename, dirname, resolve } from "node:path";
import type { CommandFault, FileContent, FileStats, Host, ProgramResult, Stage, Target, WriteOptions } from "./host.js";
import { systemError } from "./system-error.js";

const WORKING_FOLDER = resolve("/project");
const USUAL_PERMISSIONS = 0o644;
const NO_PROGRAMS: CommandFault = { status: 126, reason: "cannot be run: no program can be, here" };

interface StoredFile {
  readonly bytes: Buffer;
  readonly permissions: number;
}

export class MemoryHost implements Host {
  private readonly files = new Map<string, StoredFile>();
  /** The names in each folder. */
  private readonly folders = new Map<string, Set<string>>([[WORKING_FOLDER, new Set()]]);
  /** All that was written to stdout. */
  printed = "";

  constructor(files: Readonly<Record<string, string | Buffer>> = {}) {
    for (const [path, content] of Object.entries(files)) this.put(path, content);
  }

  put(path: string, content: string | Buffer, permissions = USUAL_PERMISSIONS): void {
    const real = this.realPath(path);
    this.files.set(real, { bytes: Buffer.from(content), permissions });
    for (let inner = real; dirname(inner) !== inner; inner = dirname(inner)) {
      const names = this.folders.get(dirname(inner)) ?? new Set();
      this.folders.set(dirname(inner), names.add(basename(inner)));
    }
  }

  remove(path: string): void {
    const real = this.realPath(path);
    this.files.delete(real);
    this.folders.get(dirname(real))?.delete(basename(real));
  }

  stat(path: string): FileStats | undefined {
    const identity = this.realPath(path);
    const file = this.files.get(identity);
    if (file !== undefined) return { kind: "file", identity, size: file.bytes.length, permissions: file.permissions };
    return this.folders.has(identity) ? { kind: "folder", identity, size: 0, permissions: 0o755 } : undefined;
  }

  linkStat(path: string): FileStats | undefined {
    return this.stat(path);
  }

  readLink(): string {
    throw systemError("EINVAL");
  }

  realPath(path: string): string {
    return resolve(WORKING_FOLDER, path);
  }

  list(folder: string): string[] {
    const names = this.folders.get(this.realPath(folder));
    if (names === undefined) throw systemError(this.stat(folder) ? "ENOTDIR" : "ENOENT");
    return [...names].sort();
  }

  read(path: string, maxBytes: number): FileContent | undefined {
    const identity = this.realPath(path);
    const file = this.files.get(identity);
    if (file === undefined) throw systemError(this.folders.has(identity) ? "EISDIR" : "ENOENT");
    return file.bytes.length > maxBytes ? undefined : { bytes: file.bytes, identity };
  }

  checkWritable(): void {
    // Memory refuses no write.
  }

  write(targets: readonly Target[], { removals = [], manifest }: WriteOptions = {}): () => void {
    const written = manifest === undefined ? targets : [...targets, manifest.target];
    const before = [...removals, ...written].map(({ realPath }) => ({ realPath, old: this.files.get(realPath) }));
    for (const removal of removals) if (removal.isInTheWay) this.removeIfEmpty(removal.realPath);
    for (const { realPath, file, stats } of written) this.put(realPath, file.text, file.mode ?? stats?.permissions);
    for (const removal of removals) if (!removal.isInTheWay) this.removeIfEmpty(removal.realPath);
    return () => {
      for (const { realPath, old } of before.toReversed()) {
        if (old === undefined) this.removeIfEmpty(realPath);
        else this.put(realPath, old.bytes, old.permissions);
      }
    };
  }

  /** A file always goes. */
  private removeIfEmpty(realPath: string): void {
    if (this.folders.get(realPath)?.size) return;
    this.folders.delete(realPath);
    this.remove(realPath);
  }

  lock(): () => void {
    // No other process sees this memory.
    return () => {};
  }

  sweep(): void {
    // It makes no temporary file.
  }

  stage(): Stage {
    // No program can be run to look at it.
    return { prefix: "", remove: () => {} };
  }

  print(text: string): void {
    this.printed += text;
  }

  environmentVariable(): undefined {
    return undefined;
  }

  runCommand(): CommandFault {
    return NO_PROGRAMS;
  }

  capture(): ProgramResult {
    return { stdout: Buffer.alloc(0), stderr: Buffer.alloc(0), fault: NO_PROGRAMS };
  }
}
