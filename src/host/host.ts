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
  /** Writes to stdout. */
  print(text: string): void;

  environmentVariable(name: string): string | undefined;
  /** Runs a program with no shell, on the user's own stdin, stdout and stderr. */
  runCommand(program: string, args: readonly string[]): CommandFault | undefined;
  /** Runs a program with no shell, and keeps what it prints. */
  capture(request: ProgramRequest): ProgramResult;
}
