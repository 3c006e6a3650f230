// The steps of one write, each of which can be taken back. A step that the system refuses throws a `Failure`.
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmdirSync,
  type Stats,
  statSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, sep } from "node:path";
import { failure } from "../diagnostics/problem.js";
import { destinationFailure } from "./destinations.js";
import type { Removal, Target } from "./host.js";
import { type Content, renamed, writeInPlace, writeTemporary } from "./replacing.js";
import { areBetterSyncedTogether, syncedFileSystems, syncFile } from "./syncing.js";
import { errorCode, reasonFor, tolerate } from "./system-error.js";
import type { Temporaries } from "./temporaries.js";

interface OldFile {
  readonly bytes: Buffer;
  readonly stats: Stats;
}

export class Transaction {
  private readonly staged = new Map<Target, string>();
  private readonly temporaryPaths: string[] = [];
  private readonly knownFolders = new Set<string>();
  /** What takes back each step so far. */
  private readonly undoSteps: (() => void)[] = [];

  /** `inPlace` has the targets that no new file can stand in for. Staging adds to it. */
  constructor(
    private readonly temporaries: Temporaries,
    readonly inPlace: Set<Target>,
    private readonly mayBeUndone: boolean,
  ) {}

  stage(target: Target): void {
    try {
      const temporary = this.temporaryFor(target, contentOf(target));
      if (temporary === undefined) this.inPlace.add(target);
      else this.staged.set(target, temporary);
    } catch (caught) {
      throw destinationFailure(target.file, reasonFor(caught), "write-failed");
    }
  }

  /** Syncs the staged files that will take an old one's place. A new file has nothing to lose. */
  sync(): void {
    const replacing = [...this.staged].filter(([{ stats }]) => stats !== undefined);
    const folders = new Set(replacing.map(([{ folder }]) => folder));
    if (areBetterSyncedTogether(replacing.length) && syncedFileSystems(folders)) return;
    for (const [{ file }, temporary] of replacing) {
      try {
        syncFile(temporary);
      } catch (caught) {
        throw destinationFailure(file, reasonFor(caught), "write-failed");
      }
    }
  }

  replace(target: Target): void {
    try {
      this.put(target, this.staged.get(target), contentOf(target));
    } catch (caught) {
      throw destinationFailure(target.file, reasonFor(caught), "write-failed");
    }
  }

  /** Gives a staged target another text until it is replaced. */
  replaceForNow(target: Target, text: string): void {
    const content = { bytes: text, mode: target.file.mode };
    try {
      const temporary = this.temporaryFor(target, content);
      if (temporary !== undefined) syncFile(temporary);
      // Even if the target is new, its final text now takes an old one's place.
      const final = this.staged.get(target);
      if (final !== undefined && target.stats === undefined) syncFile(final);
      this.put(target, temporary, content);
    } catch (caught) {
      throw destinationFailure(target.file, reasonFor(caught), "write-failed");
    }
  }

  remove({ kind, path, realPath }: Removal): void {
    if (kind === "folder") {
      tolerate(() => this.removeFolder(realPath));
      return;
    }
    try {
      const old = readOld(realPath);
      unlinkSync(realPath);
      this.undoSteps.push(() => recreate(realPath, old));
    } catch (caught) {
      throw failure({ code: "write-failed", message: `cannot remove ${path}: ${reasonFor(caught)}` });
    }
  }

  /** Puts back as much as it can; the failure that led here is the one to report. */
  undo(): void {
    this.removeTemporaries();
    for (const step of this.undoSteps.splice(0).reverse()) {
      tolerate(step);
      this.removeTemporaries();
    }
  }

  private removeTemporaries(): void {
    for (const path of this.temporaryPaths.splice(0)) tolerate(() => unlinkSync(path));
  }

  private temporaryFor(target: Target, content: Content): string | undefined {
    if (this.inPlace.has(target)) return undefined;
    this.useFolder(target.folder);
    const temporary = target.folder + sep + this.temporaries.nextName("tmp");
    this.temporaryPaths.push(temporary);
    return writeTemporary(temporary, target, content) ? temporary : undefined;
  }

  private put(target: Target, temporary: string | undefined, content: Content): void {
    const { stats, realPath } = target;
    const readIfThere = (): OldFile | undefined => stats && tolerate(() => readOld(realPath));
    let old = this.mayBeUndone ? readIfThere() : undefined;
    const isReplaced = temporary !== undefined && renamed(temporary, realPath);
    if (!isReplaced) old ??= readIfThere();
    this.undoSteps.push(() => this.restore(target, old));
    if (!isReplaced) writeInPlace(realPath, content);
  }

  private restore(target: Target, old: OldFile | undefined): void {
    const { stats, realPath } = target;
    if (stats === undefined) unlinkSync(realPath);
    if (stats === undefined || old === undefined) return;
    const content = { bytes: old.bytes, mode: stats.permissions };
    const temporary = this.temporaryFor(target, content);
    if (temporary !== undefined) tolerate(() => syncFile(temporary));
    if (temporary === undefined || !renamed(temporary, realPath)) writeInPlace(realPath, content);
    utimesSync(realPath, old.stats.atime, old.stats.mtime);
  }

  private useFolder(folder: string): void {
    if (this.knownFolders.has(folder)) return;
    // Asking first is much quicker than the error that says that it exists.
    if (existsSync(folder)) this.temporaries.willUse(folder);
    else this.makeFolder(folder);
    this.knownFolders.add(folder);
  }

  private makeFolder(folder: string): void {
    if (dirname(folder) !== folder) this.useFolder(dirname(folder));
    this.temporaries.willMake(folder);
    try {
      mkdirSync(folder);
      this.undoSteps.push(() => rmdirSync(folder));
    } catch (caught) {
      if (errorCode(caught) !== "EEXIST" && errorCode(caught) !== "EISDIR") throw caught;
    }
  }

  private removeFolder(folder: string): void {
    const stats = statSync(folder);
    rmdirSync(folder);
    this.undoSteps.push(() => {
      mkdirSync(folder, stats.mode);
      restoreStats(folder, stats);
    });
  }
}

function contentOf({ file }: Target): Content {
  return { bytes: file.text, mode: file.mode };
}

function readOld(realPath: string): OldFile {
  return { stats: statSync(realPath), bytes: readFileSync(realPath) };
}

function recreate(realPath: string, { bytes, stats }: OldFile): void {
  writeFileSync(realPath, bytes, { flag: "wx", mode: 0o600 });
  restoreStats(realPath, stats);
}

function restoreStats(path: string, { uid, gid, mode, atime, mtime }: Stats): void {
  tolerate(() => chownSync(path, uid, gid));
  chmodSync(path, mode);
  utimesSync(path, atime, mtime);
}
