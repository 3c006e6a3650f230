// Finds out what is at each destination, and refuses what cannot be written, before anything changes.
import { accessSync, constants, lstatSync, readFileSync, readlinkSync, type Stats, statSync } from "node:fs";
import { basename, dirname, resolve, sep } from "node:path";
import { type Failure, failure } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { type Files, identityOf } from "./files.js";
import { exists, isEmptyFolder, isFolder, realPath } from "./paths.js";
import { reasonFor } from "./system-error.js";

const MANY_FILES = 16;
const OWN_DESCRIPTOR = /^\/dev\/(?:std(out|err)|fd\/(\d+))$/;

export interface OutputFile {
  readonly path: string;
  readonly text: string;
  readonly mode?: number | undefined;
  /** Where the destination was named. */
  readonly span?: Span | undefined;
  /** Whether the path holds a secret. */
  readonly secretPath?: boolean;
}

export interface Target<File extends OutputFile = OutputFile> {
  readonly file: File;
  /** With every symbolic link followed. */
  readonly realPath: string;
  readonly folder: string;
  /** Undefined if nothing is there yet. */
  readonly stats: Stats | undefined;
  /** For `/dev/stdout` and its kind. */
  readonly descriptor?: number;
}

export function destinationFailure(
  file: OutputFile,
  reason: string,
  code: "bad-destination" | "write-failed" = "bad-destination",
): Failure {
  return failure({
    code,
    message: `cannot write ${userText(file.path)}: ${reason}`,
    span: file.span,
    secret: file.secretPath,
  });
}

/** Whether it is written in place because it is no regular file. */
export function isStream({ stats, descriptor }: Target): boolean {
  return descriptor !== undefined || (stats !== undefined && !stats.isFile());
}

export class TargetFinder {
  private readonly realFolders = new Map<string, string>();
  private readonly emptyFolders = new Map<string, boolean>();
  private readonly taken = new Map<string, OutputFile>();
  /** Each folder that some destination is in, with one such destination. */
  private readonly neededFolders = new Map<string, OutputFile>();

  constructor(private readonly files: Files) {}

  find<File extends OutputFile>(file: File): Target<File> {
    const own = OWN_DESCRIPTOR.exec(file.path === "-" ? "/dev/stdout" : file.path);
    if (own) {
      const descriptor = own[2] === undefined ? (own[1] === "out" ? 1 : 2) : Number(own[2]);
      return { file, realPath: file.path, folder: "/dev", stats: undefined, descriptor };
    }
    let target: Target<File>;
    try {
      target = this.follow(file, file.path);
    } catch (caught) {
      throw destinationFailure(file, reasonFor(caught));
    }
    const { stats } = target;
    if (stats?.isDirectory() || /(?:^|[\\/])$/.test(file.path)) {
      throw destinationFailure(file, "it is a folder, not a file");
    }
    const input = stats === undefined ? undefined : this.files.inputs.get(identityOf(stats));
    if (input !== undefined) throw destinationFailure(file, `that would overwrite ${input}, which this run reads`);
    if (!isStream(target)) this.claim(target);
    return target;
  }

  private follow<File extends OutputFile>(file: File, path: string): Target<File> {
    const folder = this.realFolder(dirname(path));
    const real = (folder.endsWith(sep) ? folder : folder + sep) + basename(path);
    const stats = this.isEmpty(folder) ? undefined : lstatSync(real, { throwIfNoEntry: false });
    if (!stats?.isSymbolicLink()) return { file, realPath: real, folder, stats };
    // This throws for links that go round in a circle.
    const linked = statSync(real, { throwIfNoEntry: false });
    if (linked !== undefined && !linked.isFile()) return { file, realPath: real, folder, stats: linked };
    return this.follow(file, resolve(folder, readlinkSync(real)));
  }

  /** With many destinations, as in a fresh checkout, one look at a folder can save a look for each. */
  private isEmpty(folder: string): boolean {
    if (this.taken.size < MANY_FILES) return false;
    const isEmpty = this.emptyFolders.get(folder) ?? isEmptyFolder(folder);
    this.emptyFolders.set(folder, isEmpty);
    return isEmpty;
  }

  private realFolder(folder: string): string {
    let real = this.realFolders.get(folder);
    if (real === undefined) {
      real = realPath(folder);
      this.realFolders.set(folder, real);
    }
    return real;
  }

  private claim({ file, realPath, folder }: Target): void {
    const twin = this.taken.get(realPath);
    if (twin !== undefined) throw conflict(file, twin, "another output has the same destination");
    const inside = this.neededFolders.get(realPath);
    if (inside !== undefined) throw conflict(file, inside, "another output needs it as a folder");
    this.taken.set(realPath, file);
    for (let above = folder; !this.neededFolders.has(above); above = dirname(above)) {
      const blocker = this.taken.get(above);
      if (blocker !== undefined) throw conflict(file, blocker, "another output is a file where its folder must be");
      this.neededFolders.set(above, file);
    }
  }
}

function conflict(file: OutputFile, other: OutputFile, reason: string): Failure {
  const isSameOutput = other.span?.start === file.span?.start;
  return destinationFailure(file, reason).map((problem) => ({
    ...problem,
    notes: isSameOutput || other.span === undefined ? [] : [{ message: "the other output", span: other.span }],
    help: ["give each its own path, with {{:env}} or {{@key}} in it"],
  }));
}

/** The bytes at a target now, or undefined if it is new or no regular file. */
export function currentBytes(target: Target): Buffer | undefined {
  if (target.stats === undefined || isStream(target)) return undefined;
  try {
    return readFileSync(target.realPath);
  } catch {
    return undefined;
  }
}

export function permissionsOf(stats: Stats | undefined): number | undefined {
  return stats === undefined ? undefined : stats.mode & 0o7777;
}

export function isUpToDate(target: Target): boolean {
  const { file, stats } = target;
  if (stats === undefined || stats.size !== Buffer.byteLength(file.text)) return false;
  if (file.mode !== undefined && permissionsOf(stats) !== file.mode) return false;
  return currentBytes(target)?.equals(Buffer.from(file.text)) === true;
}

/** Throws what writing would, as far as that can be known without writing. */
export function checkWritable(target: Target): void {
  if (isStream(target)) return;
  let folder = target.folder;
  while (!exists(folder) && dirname(folder) !== folder) folder = dirname(folder);
  if (!isFolder(folder)) throw destinationFailure(target.file, "a part of its path is a file, not a folder");
  try {
    accessSync(isMounted(target) ? target.realPath : folder, constants.W_OK);
  } catch (caught) {
    throw destinationFailure(target.file, reasonFor(caught), "write-failed");
  }
}

/** Whether it is a file mounted from another file system, as a container's config often is. */
export function isMounted({ stats, folder }: Target): boolean {
  return stats !== undefined && statSync(folder).dev !== stats.dev;
}
