// Writes a run's files, all or none: each is staged beside its destination before any is replaced.

import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmdirSync,
  type Stats,
  statSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, sep } from "node:path";
import { writeAll } from "./descriptors.js";
import { destinationFailure, isStream } from "./destinations.js";
import type { Target, WriteOptions } from "./host.js";
import { errorCode, reasonFor } from "./system-error.js";

const CREATE_NEW = { encoding: "utf8", flag: "wx" } as const;

interface DiskWriteOptions extends WriteOptions {
  /** Not called if a destination is a pipe, on which writing may wait for ever. */
  readonly beforeStaging?: (() => void) | undefined;
}

/** Gives the function that puts the old files back. */
export function writeTargets(targets: readonly Target[], { beforeStaging, mayBeUndone }: DiskWriteOptions): () => void {
  if (targets.length > 0 && !targets.some(isStream)) beforeStaging?.();
  const transaction = new Transaction();
  let current: Target | undefined;
  try {
    const temporaries: (string | undefined)[] = [];
    for (current of targets) temporaries.push(transaction.stage(current));
    // What is written to a pipe cannot be taken back, so pipes come last.
    for (const [index, target] of targets.entries()) {
      current = target;
      if (!isStream(target)) transaction.replace(target, temporaries[index], mayBeUndone || targets.length > 1);
    }
    for (current of targets.filter(isStream)) writeStream(current);
  } catch (caught) {
    transaction.undo();
    throw current === undefined ? caught : destinationFailure(current.file, reasonFor(caught), "write-failed");
  }
  return () => transaction.undo();
}

export function checkWritable(target: Target): void {
  if (isStream(target)) return;
  let folder = target.folder;
  while (!existsSync(folder) && dirname(folder) !== folder) folder = dirname(folder);
  if (!statSync(folder).isDirectory()) {
    throw destinationFailure(target.file, "a part of its path is a file, not a folder");
  }
  try {
    accessSync(isMounted(target) ? target.realPath : folder, constants.W_OK);
  } catch (caught) {
    throw destinationFailure(target.file, reasonFor(caught), "write-failed");
  }
}

/** Whether it is a file mounted from another file system, as a container's config often is. */
function isMounted({ stats, folder, realPath }: Target): boolean {
  return stats !== undefined && statSync(folder).dev !== statSync(realPath).dev;
}

interface OldFile {
  readonly bytes: Buffer;
  readonly stats: Stats;
}

/** Undefined if it is new, or cannot be read. */
function oldFile({ stats, realPath }: Target): OldFile | undefined {
  if (stats === undefined) return undefined;
  try {
    return { stats: statSync(realPath), bytes: readFileSync(realPath) };
  } catch {
    return undefined;
  }
}

class Transaction {
  private readonly prefix = `${sep}.porter-${Math.random().toString(36).slice(2, 10)}-`;
  private readonly temporaries: string[] = [];
  private readonly knownFolders = new Set<string>();
  private readonly madeFolders: string[] = [];
  private readonly replaced: { target: Target; old: OldFile | undefined }[] = [];

  /** The temporary file that holds the target's text, or undefined if the target must be written in place. */
  stage(target: Target, content: string | Buffer = target.file.text, mode = target.file.mode): string | undefined {
    if (isStream(target)) return undefined;
    this.makeFolder(target.folder);
    const temporary = `${target.folder}${this.prefix}${this.temporaries.length}.tmp`;
    const wantedMode = mode ?? target.stats?.permissions;
    this.temporaries.push(temporary);
    if (target.stats === undefined && mode === undefined) {
      // With no mode or owner to set, one call does it all.
      writeFileSync(temporary, content, CREATE_NEW);
      return temporary;
    }
    let descriptor: number;
    try {
      descriptor = openSync(temporary, "wx", wantedMode ?? 0o666);
    } catch (caught) {
      if (isMounted(target)) return undefined;
      throw caught;
    }
    try {
      if (target.stats !== undefined && !takeOwner(descriptor, statSync(target.realPath))) {
        unlinkSync(temporary);
        return undefined;
      }
      if (wantedMode !== undefined) fchmodSync(descriptor, wantedMode);
      writeAll(descriptor, content);
      return temporary;
    } finally {
      closeSync(descriptor);
    }
  }

  /** `mayBeUndone` is false for a lone file, whose rename is the last thing that can fail. */
  replace(target: Target, temporary: string | undefined, mayBeUndone: boolean): void {
    const old = mayBeUndone ? oldFile(target) : undefined;
    if (temporary !== undefined && renamed(temporary, target)) {
      this.replaced.push({ target, old });
      return;
    }
    this.replaced.push({ target, old: old ?? oldFile(target) });
    writeInPlace(target, target.file.text, target.file.mode);
  }

  /** Puts back as much as it can; the failure that led here is the one to report. */
  undo(): void {
    for (const temporary of this.temporaries) tolerate(() => unlinkSync(temporary));
    for (const { target, old } of this.replaced) tolerate(() => this.restore(target, old));
    for (const temporary of this.temporaries) tolerate(() => unlinkSync(temporary));
    for (const folder of this.madeFolders.reverse()) tolerate(() => rmdirSync(folder));
  }

  private restore(target: Target, old: OldFile | undefined): void {
    const { stats, realPath } = target;
    if (stats === undefined) unlinkSync(realPath);
    if (stats === undefined || old === undefined) return;
    const temporary = this.stage(target, old.bytes, stats.permissions);
    if (temporary === undefined || !renamed(temporary, target)) writeInPlace(target, old.bytes, stats.permissions);
    utimesSync(realPath, old.stats.atime, old.stats.mtime);
  }

  private makeFolder(folder: string): void {
    if (this.knownFolders.has(folder)) return;
    // Asking first is much quicker than the error that says that it exists.
    if (!existsSync(folder)) this.createFolder(folder);
    this.knownFolders.add(folder);
  }

  private createFolder(folder: string): void {
    try {
      mkdirSync(folder);
      this.madeFolders.push(folder);
    } catch (caught) {
      if (errorCode(caught) === "ENOENT" && dirname(folder) !== folder) {
        this.makeFolder(dirname(folder));
        mkdirSync(folder);
        this.madeFolders.push(folder);
      } else if (errorCode(caught) !== "EEXIST" && errorCode(caught) !== "EISDIR") throw caught;
    }
  }
}

/** False if this user may not give a file away: then only writing in place keeps its owner. */
function takeOwner(descriptor: number, { uid, gid }: Stats): boolean {
  const made = fstatSync(descriptor);
  if (made.uid === uid && made.gid === gid) return true;
  try {
    fchownSync(descriptor, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** False for a bind-mounted file, which cannot be replaced. */
function renamed(temporary: string, target: Target): boolean {
  try {
    renameSync(temporary, target.realPath);
    return true;
  } catch (caught) {
    if (errorCode(caught) !== "EBUSY" && errorCode(caught) !== "EXDEV") throw caught;
    unlinkSync(temporary);
    return false;
  }
}

function writeInPlace(target: Target, content: string | Buffer, mode: number | undefined): void {
  const descriptor = openSync(target.realPath, "r+");
  try {
    if (mode !== undefined && (fstatSync(descriptor).mode & 0o7777) !== mode) fchmodSync(descriptor, mode);
    writeAll(descriptor, content);
    ftruncateSync(descriptor, Buffer.byteLength(content));
  } finally {
    closeSync(descriptor);
  }
}

function writeStream({ descriptor, realPath, file }: Target): void {
  const open = descriptor ?? openSync(realPath, "w");
  try {
    writeAll(open, file.text);
  } catch (caught) {
    if (errorCode(caught) !== "EPIPE") throw caught;
  } finally {
    if (descriptor === undefined) closeSync(open);
  }
}

function tolerate(step: () => void): void {
  try {
    step();
  } catch {
    // The next step may still succeed.
  }
}
