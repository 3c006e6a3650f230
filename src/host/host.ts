// What a run may ask of the system. The disk answers for the command; an editor's buffers or a test can stand in.
import type { Span } from "../diagnostics/source.js";

export const STDIN = "-";

export interface FileStats {
  readonly kind: "file" | "folder" | "link" | "other";
  /** The same for every name of one file. */
  readonly identity: string;
  readonly size: number;
  readonly permissions: number;
}

export interface FileContent {
  readonly bytes: Buffer;
  /** Undefined for a pipe or a device, which can be read only once. */
  readonly identity: string | undefined;
}

export interface OutputFile {
  readonly path: string;
  readonly text: string;
  readonly mode?: number | undefined;
  /** Where the destination was named. */
  readonly span?: Span | undefined;
  /** Whether the path holds a secret. */
  readonly secretPath?: boolean | undefined;
}

/** A file to write, and what is at its destination now. */
export interface Target<File extends OutputFile = OutputFile> {
  readonly file: File;
  /** With every symbolic link followed. */
  readonly realPath: string;
  readonly folder: string;
  /** Undefined if nothing is there yet. */
  readonly stats: FileStats | undefined;
  /** For `/dev/stdout` and its kind. */
  readonly descriptor?: number;
}

export interface WriteOptions {
  /** Whether the caller may yet want the old files back. */
  readonly mayBeUndone?: boolean;
  /** In order: a folder comes after what is in it. */
  readonly removals?: readonly Removal[];
  readonly manifest?: ManifestUpdate | undefined;
}

/** A file to remove, or a folder to remove if it is empty. */
export interface Removal {
  readonly kind: "file" | "folder";
  /** As messages name it. */
  readonly path: string;
  readonly realPath: string;
  /** Whether it must go before the targets can be written. Otherwise it goes after them. */
  readonly isInTheWay: boolean;
}

/** A file that must be true of the others at every moment, since the run may be killed. It is written last. */
export interface ManifestUpdate {
  readonly target: Target;
  /** Its text while the others are being replaced. Those in `inPlace` could be left half-written. */
  interimText(inPlace: ReadonlySet<Target>): string;
}

/** What a write would do, for a program to look at first. */
export interface StageRequest {
  /** A real path. The stage shows this folder, and as much around it as it takes to hold all targets. */
  readonly folder: string;
  readonly targets: readonly Target[];
  /** The real paths of what is to be left out. */
  readonly removed: readonly string[];
}

/** A private copy of a part of the file system. */
export interface Stage {
  /** What stands before a real path to make its path in the copy. */
  readonly prefix: string;
  remove(): void;
}

export interface CommandFault {
  /** As a shell would report it. */
  readonly status: number;
  /** Completes a sentence that starts with the program's name. */
  readonly reason: string;
}

export interface ProgramRequest {
  readonly program: string;
  readonly args: readonly string[];
  /** Its working folder. */
  readonly folder: string;
  /** Its stdin. Without it, stdin is empty. */
  readonly input?: Buffer;
  readonly seconds: number;
  readonly maxBytes: number;
}

export interface ProgramResult {
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  readonly fault: CommandFault | undefined;
}

/** A refusal is thrown as Node throws it, an `Error` with a `code` such as `EACCES`, unless a method says otherwise. */
export interface Host {
  /** Follows symbolic links. Undefined if nothing is there. */
  stat(path: string): FileStats | undefined;
  /** Like `stat`, but tells of a symbolic link itself. */
  linkStat(path: string): FileStats | undefined;
  readLink(path: string): string;
  /** The absolute path with every symbolic link followed, as far as it exists. It never throws. */
  realPath(path: string): string;
  /** The names in a folder. */
  list(folder: string): string[];
  /** Undefined if there are more than `maxBytes`. */
  read(path: string, maxBytes: number): FileContent | undefined;

  /** Throws the `Failure` that writing would, as far as that can be known without writing. */
  checkWritable(target: Target): void;
  /** Writes all or none, and gives the function that puts the old files back. It throws a `Failure`. */
  write(targets: readonly Target[], options?: WriteOptions): () => void;
  /**
   * Waits until no other run holds the lock of `folder`, and gives the function that releases it. `onWait` is called
   * again and again meanwhile, with the number of the process that is ahead.
   */
  lock(folder: string, onWait: (holder: number) => void): () => void;
  /** Removes the temporary files that killed runs left in these folders. It never throws. */
  sweep(folders: Iterable<string>): void;
  /** Changes no destination. It throws a `Failure`. */
  stage(request: StageRequest): Stage;
  /** Writes to stdout. */
  print(text: string): void;

  environmentVariable(name: string): string | undefined;
  /** Runs a program with no shell, on the user's own stdin, stdout and stderr. */
  runCommand(program: string, args: readonly string[]): CommandFault | undefined;
  /** Runs a program with no shell, and keeps what it prints. */
  capture(request: ProgramRequest): ProgramResult;
}
