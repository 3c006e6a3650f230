// A project's manifest during one build: what it records now, and what it is to record.
import { dirname, join, relative, sep } from "node:path";
import { Failure, failure } from "../diagnostics/problem.js";
import { Source } from "../diagnostics/source.js";
import type { Host } from "../host/host.js";
import { exists, isFile, PLAIN_PATH } from "../host/paths.js";
import { errorCode, reasonFor, tolerate } from "../host/system-error.js";
import { type Fingerprint, fingerprintOf, type Match, matchOf } from "./fingerprint.js";
import { type FileRecord, manifestText, parseManifest } from "./manifest-format.js";
import type { PlannedFile } from "./planned-file.js";
import { wholeSecretLines, withPlainBreaks } from "./secret-lines.js";

/** A file on disk, held against its record. */
export interface Verdict {
  readonly record: FileRecord;
  /** Undefined if the file is not as porter wrote it. */
  readonly match: (Match & { readonly fingerprint: Fingerprint }) | undefined;
  readonly isEdited: boolean;
}

export interface RecordsSetup {
  readonly path: string;
  readonly projectFile: string;
  /** Whether a manifest that cannot be used counts as none. */
  readonly force: boolean;
}

export class Records {
  readonly path: string;
  readonly folder: string;
  /** A file whose path holds a secret has none. */
  readonly planned = new Map<PlannedFile, FileRecord>();
  /** By their paths. */
  readonly recorded: ReadonlyMap<string, FileRecord>;
  private readonly project: string;
  private readonly plannedText: string;
  private currentText: string | undefined;
  private knownLines: ReadonlyMap<string, string> | undefined;

  constructor(
    private readonly host: Host,
    private readonly files: readonly PlannedFile[],
    { path, projectFile, force }: RecordsSetup,
  ) {
    this.path = path;
    this.folder = dirname(path);
    this.project = this.recordedPath(projectFile);
    for (const file of files) {
      if (file.secretPath) continue;
      this.planned.set(file, { path: this.recordedPath(file.path), env: file.env, content: fingerprintOf(file) });
    }
    this.plannedText = manifestText({ project: this.project, files: [...this.planned.values()] });
    let records: readonly FileRecord[] = [];
    try {
      records = this.read(projectFile);
    } catch (caught) {
      if (!force || !(caught instanceof Failure)) throw caught;
    }
    this.recorded = new Map(records.map((record) => [record.path, record]));
  }

  private read(projectFile: string): readonly FileRecord[] {
    this.currentText = this.readText();
    if (this.currentText === undefined) return [];
    // Most builds change nothing, and so need not parse it.
    if (this.currentText === this.plannedText) return [...this.planned.values()];
    const { project, files } = parseManifest(new Source(this.path, this.currentText));
    const other = join(this.folder, project);
    if (isFile(this.host, other) && this.host.stat(other)?.identity !== this.host.stat(projectFile)?.identity) {
      throw failure({
        code: "bad-manifest",
        message: `the manifest ${this.path} belongs to another project, ${other}`,
        help: ["give each project a :manifest of its own, or each would remove the files of the other"],
      });
    }
    return files;
  }

  private readText(): string | undefined {
    if (tolerate(() => this.host.linkStat(this.path)) === undefined) return undefined;
    if (exists(this.host, this.path) && !isFile(this.host, this.path)) throw this.unreadable("it is not a file");
    try {
      const bytes = this.host.read(this.path, Number.POSITIVE_INFINITY)?.bytes;
      return bytes && withPlainBreaks(bytes.toString().replace(/^\ufeff/, ""));
    } catch (caught) {
      if (errorCode(caught) === "ENOENT") return undefined;
      throw this.unreadable(reasonFor(caught));
    }
  }

  private unreadable(reason: string): Failure {
    return failure({ code: "bad-manifest", message: `cannot read the manifest ${this.path}: ${reason}` });
  }

  /** A path from the working folder, as a record has it. */
  recordedPath(path: string): string {
    const below = path.startsWith(`${this.folder}/`) ? path.slice(this.folder.length + 1) : undefined;
    if (below !== undefined && PLAIN_PATH.test(below)) return below;
    return relative(this.folder, path).replaceAll(sep, "/");
  }

  /** `text` is undefined for a file that cannot be read. */
  judge(record: FileRecord, text: string | undefined): Verdict {
    const known = (): ReadonlyMap<string, string> => {
      this.knownLines ??= wholeSecretLines(this.files);
      return this.knownLines;
    };
    for (const fingerprint of [record.content, record.before]) {
      if (fingerprint === undefined || text === undefined) continue;
      const match = matchOf(fingerprint, text, known);
      if (match !== undefined) return { record, match: { ...match, fingerprint }, isEdited: false };
    }
    return { record, match: undefined, isEdited: !record.isUnsure };
  }

  /** The manifest with the records of the plan, but for those of `skipped`, and with `others`. */
  textWith(others: readonly FileRecord[], skipped: ReadonlySet<PlannedFile>): string {
    if (others.length === 0 && skipped.size === 0) return this.plannedText;
    const own = [...this.planned].flatMap(([file, record]) => (skipped.has(file) ? [] : record));
    return manifestText({ project: this.project, files: [...own, ...others] });
  }

  holds(text: string): boolean {
    return text === this.currentText;
  }
}
