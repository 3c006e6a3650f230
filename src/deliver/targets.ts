// Finds out what is at each destination, and refuses what cannot be written, before anything changes.
import { basename, dirname, resolve, sep } from "node:path";
import { gather } from "../diagnostics/gather.js";
import type { Failure } from "../diagnostics/problem.js";
import { destinationFailure, isStream } from "../host/destinations.js";
import type { Host, OutputFile, Target } from "../host/host.js";
import { foldersAbove, isEmptyFolder } from "../host/paths.js";
import { reasonFor } from "../host/system-error.js";
import type { Run } from "../run/run.js";

const MANY_FILES = 16;
const OWN_DESCRIPTOR = /^\/dev\/(?:std(out|err)|fd\/(\d+))$/;

/** Throws the problems of all of them together. */
export function findTargets<File extends OutputFile>(run: Run, files: readonly File[]): Target<File>[] {
  return new TargetFinder(run.host, run.files.inputs).findAll(files);
}

export class TargetFinder {
  private readonly realFolders = new Map<string, string>();
  private readonly emptyFolders = new Map<string, boolean>();
  private readonly taken = new Map<string, OutputFile>();
  /** Each folder that some destination is in, with one such destination. */
  private readonly neededFolders = new Map<string, OutputFile>();

  /** `vacated` has the real paths of the files and folders that will be removed. */
  constructor(
    private readonly host: Host,
    private readonly inputs: ReadonlyMap<string, string>,
    private readonly vacated: ReadonlySet<string> = new Set(),
  ) {}

  findAll<File extends OutputFile>(files: readonly File[]): Target<File>[] {
    return gather(files.map((file) => () => this.find(file)));
  }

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
    if (stats?.kind === "folder" || /(?:^|[\\/])$/.test(file.path)) {
      throw destinationFailure(file, "it is a folder, not a file");
    }
    const input = stats === undefined ? undefined : this.inputs.get(stats.identity);
    if (input !== undefined) throw destinationFailure(file, `that would overwrite ${input}, which this run reads`);
    if (!isStream(target)) this.claim(target);
    return target;
  }

  private follow<File extends OutputFile>(file: File, path: string): Target<File> {
    const folder = this.realFolder(dirname(path));
    const real = (folder.endsWith(sep) ? folder : folder + sep) + basename(path);
    const stats = this.isEmpty(folder) || this.isVacated(real) ? undefined : this.host.linkStat(real);
    if (stats?.kind !== "link") return { file, realPath: real, folder, stats };
    // This throws for links that go round in a circle.
    const linked = this.host.stat(real);
    if (linked !== undefined && linked.kind !== "file") return { file, realPath: real, folder, stats: linked };
    return this.follow(file, resolve(folder, this.host.readLink(real)));
  }

  private isVacated(real: string): boolean {
    return this.vacated.size > 0 && [real, ...foldersAbove(real)].some((path) => this.vacated.has(path));
  }

  /** With many destinations, as in a fresh checkout, one look at a folder can save a look for each. */
  private isEmpty(folder: string): boolean {
    if (this.taken.size < MANY_FILES) return false;
    const isEmpty = this.emptyFolders.get(folder) ?? isEmptyFolder(this.host, folder);
    this.emptyFolders.set(folder, isEmpty);
    return isEmpty;
  }

  private realFolder(folder: string): string {
    let real = this.realFolders.get(folder);
    if (real === undefined) {
      real = this.host.realPath(folder);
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
export function currentBytes(host: Host, target: Target): Buffer | undefined {
  if (target.stats === undefined || isStream(target)) return undefined;
  try {
    return host.read(target.realPath, Number.POSITIVE_INFINITY)?.bytes;
  } catch {
    return undefined;
  }
}

export function isUpToDate(host: Host, target: Target): boolean {
  const { file, stats } = target;
  if (stats === undefined || stats.size !== Buffer.byteLength(file.text)) return false;
  if (file.mode !== undefined && stats.permissions !== file.mode) return false;
  return currentBytes(host, target)?.equals(Buffer.from(file.text)) === true;
}
