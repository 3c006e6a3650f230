// The recorded files that no output makes any more. When in doubt about one, porter leaves it and says so.
import { basename, dirname, isAbsolute, join } from "node:path";
import type { FileStats, Host, Removal, Target } from "../host/host.js";
import { foldersAbove, isInside } from "../host/paths.js";
import { tolerate } from "../host/system-error.js";
import type { Run } from "../run/run.js";
import type { FileRecord } from "./manifest-format.js";
import type { Records, Verdict } from "./records.js";

/** The files that a project uses beyond the plan at hand, by their paths from the working folder. */
export interface OtherUses {
  readonly read: readonly string[];
  readonly written: readonly string[];
}

export interface StaleSetup {
  /** Whether this build speaks for an environment. Under `--env` it does not for all. */
  covers(env: string | undefined): boolean;
  /** It may take as long as a build, so it is asked only when there is a file to remove. */
  otherUses(): OtherUses;
}

export interface StaleFile {
  /** From the working folder. */
  readonly path: string;
  readonly realPath: string;
  readonly stats: FileStats;
  /** Undefined if it cannot be read. */
  readonly text: string | undefined;
  readonly verdict: Verdict;
}

export interface Stale {
  readonly files: StaleFile[];
  /** The real paths of the folders that may be left empty, the deepest first. */
  readonly folders: string[];
  /** The records that stay, since they are other environments'. */
  readonly kept: FileRecord[];
}

/** `written` has the path of all that this build writes. */
export function findStale(run: Run, records: Records, written: readonly string[], setup: StaleSetup): Stale {
  const planned = new Set(Array.from(records.planned.values(), ({ path }) => path));
  const unplanned = [...records.recorded.values()].filter(({ path }) => !planned.has(path));
  const finder = new StaleFinder(run, records, written, setup);
  for (const record of unplanned) {
    if (setup.covers(record.env)) finder.consider(record);
    else finder.kept.push(record);
  }
  return { files: finder.files, folders: [...finder.folders].sort().reverse(), kept: finder.kept };
}

/** By their identities, so that no second name for a file can hide its use. */
interface Uses {
  readonly writtenNow: ReadonlySet<string>;
  readonly writtenElsewhere: ReadonlySet<string>;
  readonly read: ReadonlySet<string>;
}

class StaleFinder {
  readonly files: StaleFile[] = [];
  readonly folders = new Set<string>();
  readonly kept: FileRecord[] = [];
  private readonly realPaths = new Set<string>();
  private readonly top: string;
  private uses: Uses | undefined;

  constructor(
    private readonly run: Run,
    private readonly records: Records,
    private readonly written: readonly string[],
    private readonly setup: StaleSetup,
  ) {
    this.top = run.host.realPath(records.folder);
  }

  consider(record: FileRecord): void {
    const { host } = this.run;
    const path = isAbsolute(record.path) ? record.path : join(this.records.folder, record.path);
    const realPath = join(host.realPath(dirname(path)), basename(path));
    const stats = tolerate(() => host.linkStat(realPath));
    if (stats === undefined) {
      // A killed build may have removed the file, and not yet its folder.
      this.addFoldersOf(realPath);
      return;
    }
    const { writtenNow, writtenElsewhere, read } = this.findUses();
    if (writtenNow.has(stats.identity) || this.realPaths.has(realPath)) return;
    if (writtenElsewhere.has(stats.identity)) this.kept.push(record);
    else if (!isInside(realPath, this.top)) this.leave(path, "it is outside the manifest's folder");
    else if (stats.kind === "folder") this.leaveFolder(path);
    else if (stats.kind !== "file") this.leave(path, `it is ${stats.kind === "link" ? "a symbolic link" : "no file"}`);
    else if (read.has(stats.identity)) this.leave(path, "the project reads it");
    else this.add(record, { path, realPath, stats });
  }

  private add(record: FileRecord, file: Pick<StaleFile, "path" | "realPath" | "stats">): void {
    const text = tolerate(() => this.run.host.read(file.realPath, Number.POSITIVE_INFINITY))?.bytes.toString();
    const verdict = this.records.judge(record, text);
    if (verdict.match === undefined && !verdict.isEdited) {
      this.leave(file.path, "a killed build did not finish writing it");
      return;
    }
    this.files.push({ ...file, text, verdict });
    this.realPaths.add(file.realPath);
    this.addFoldersOf(file.realPath);
  }

  private addFoldersOf(realPath: string): void {
    for (let folder = dirname(realPath); !this.folders.has(folder); folder = dirname(folder)) {
      if (!isInside(folder, this.top)) return;
      this.folders.add(folder);
    }
  }

  private leave(path: string, reason: string): void {
    this.run.report.notices.add(`no output makes ${path} any more, but porter leaves it: ${reason}`);
  }

  /** A killed build may have turned the file into a folder of outputs, which is no news. */
  private leaveFolder(path: string): void {
    const recorded = `${this.records.recordedPath(path)}/`;
    for (const other of this.records.recorded.keys()) if (other.startsWith(recorded)) return;
    this.leave(path, "it is a folder now");
  }

  private findUses(): Uses {
    if (this.uses !== undefined) return this.uses;
    const { host, files } = this.run;
    const others = this.setup.otherUses();
    this.uses = {
      writtenNow: identitiesOf(host, this.written),
      writtenElsewhere: identitiesOf(host, others.written),
      read: new Set([...files.inputs.keys(), ...identitiesOf(host, others.read)]),
    };
    return this.uses;
  }
}

function identitiesOf(host: Host, paths: readonly string[]): Set<string> {
  const found = paths.map((path) => tolerate(() => host.stat(path)));
  return new Set(found.flatMap((stats) => (stats?.kind === "file" ? stats.identity : [])));
}

/** The real paths at which nothing is left once the stale files are gone. */
export function vacatedBy(host: Host, { files, folders }: Stale): Set<string> {
  const vacated = new Set(files.map(({ realPath }) => realPath));
  for (const folder of folders) {
    const names = tolerate(() => host.list(folder));
    if (names?.every((name) => vacated.has(join(folder, name)))) vacated.add(folder);
  }
  return vacated;
}

export function removalsOf({ files, folders }: Stale, targets: readonly Target[]): Removal[] {
  if (files.length + folders.length === 0) return [];
  const taken = new Set(targets.map(({ realPath }) => realPath));
  const targetFolders = new Set(targets.map(({ folder }) => folder));
  const needed = new Set([...targetFolders].flatMap((folder) => [folder, ...foldersAbove(folder)]));
  const isInTheWay = (realPath: string): boolean =>
    needed.has(realPath) || [realPath, ...foldersAbove(realPath)].some((path) => taken.has(path));
  const removal = (kind: Removal["kind"], path: string, realPath: string): Removal => ({
    kind,
    path,
    realPath,
    isInTheWay: isInTheWay(realPath),
  });
  return [
    ...files.map(({ path, realPath }) => removal("file", path, realPath)),
    ...folders.filter((folder) => !needed.has(folder)).map((folder) => removal("folder", folder, folder)),
  ];
}
