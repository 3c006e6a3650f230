// What a build read, and what it looked for and did not find.
import type { Host } from "../host/host.js";
import type { Files } from "../run/files.js";

const MOST_BYTES = 2 ** 30;

/** A file's bytes, or undefined if it cannot be read. */
type Seen = Buffer | undefined;

export class Inputs {
  /** The host to build on, which notes what the build asks of it. */
  readonly host: Host;
  private readonly seen = new Map<string, Seen>();
  /** Those that were not there, or could not be read. */
  private readonly missed = new Set<string>();
  private readonly written = new Set<string>();

  constructor(private readonly disk: Host) {
    this.host = {
      ...disk,
      stat: (path) => this.noting(path, () => disk.stat(path)),
      read: (path, maxBytes) => {
        const content = this.noting(path, () => disk.read(path, maxBytes));
        // One that is too large must be told from its next version all the same.
        this.seen.set(path, content?.bytes ?? this.bytesNow(path));
        return content;
      },
      write: (targets, options) => {
        for (const { realPath } of targets) this.written.add(realPath);
        return disk.write(targets, options);
      },
    };
  }

  /** Call it when the build has ended. It forgets what the build read only to compare, and what it wrote itself. */
  keepOnly({ inputs }: Files): void {
    const isOwn = (path: string): boolean => this.written.has(this.disk.realPath(path));
    const paths = new Set(inputs.values());
    for (const path of this.seen.keys()) if (!paths.has(path) && !this.missed.has(path)) this.seen.delete(path);
    for (const path of this.missed) if (!isOwn(path) && !this.seen.has(path)) this.seen.set(path, undefined);
  }

  /** With the files that symbolic links among them lead to. */
  get paths(): string[] {
    return [...this.seen.keys()].flatMap((path) => [path, this.disk.realPath(path)]);
  }

  /** The paths that differ from what was last seen, which they then become. */
  takeChanges(): string[] {
    const changed: string[] = [];
    for (const [path, before] of this.seen) {
      const now = this.bytesNow(path);
      if (before === undefined || now === undefined ? before === now : before.equals(now)) continue;
      changed.push(path);
      this.seen.set(path, now);
    }
    return changed;
  }

  private noting<T>(path: string, ask: () => T | undefined): T | undefined {
    let answer: T | undefined;
    try {
      answer = ask();
      return answer;
    } finally {
      if (answer === undefined) this.missed.add(path);
    }
  }

  private bytesNow(path: string): Seen {
    try {
      return this.disk.stat(path)?.kind === "file" ? this.disk.read(path, MOST_BYTES)?.bytes : undefined;
    } catch {
      return undefined;
    }
  }
}
