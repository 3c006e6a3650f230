// The names of a host's temporary files, and the removal of those that a killed run left.
import { closeSync, existsSync, lstatSync, readdirSync, readFileSync, rmdirSync, rmSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { writeAll } from "./descriptors.js";
import { type Liveness, livenessOf, OWNER, ownName } from "./owner.js";
import { tolerate } from "./system-error.js";

const PREFIX = ".porter-";
/** Earlier versions named no owner. */
const NAME = new RegExp(`^\\.porter-(?:(${OWNER})|[0-9a-z]{8})-[0-9a-z]+\\.(tmp|stage)$`);
/** If its owner cannot be seen from here, a file must be this old to count as left behind. */
const ABANDONED_AFTER_MS = 10 * 60 * 1000;

const USED = "u";
const MADE = "m";

export function isTemporary(name: string): boolean {
  return name.startsWith(PREFIX) && NAME.test(name);
}

export function temporaryFolder(): string {
  return process.env.TMPDIR || process.env.TEMP || "/tmp";
}

export class Temporaries {
  private name: string | undefined;
  /** Two hosts may serve one thread. */
  private readonly series = Math.random().toString(36).slice(2, 6);
  private count = 0;
  /** An open file that lists the folders in use. The next build may have other folders, so it needs telling. */
  private journal: number | undefined;

  get owner(): string {
    this.name ??= ownName();
    return this.name;
  }

  nextName(kind: "tmp" | "stage"): string {
    return `${PREFIX}${this.owner}-${this.series}${this.count++}.${kind}`;
  }

  /** Gives the function that closes it. */
  keepJournal(descriptor: number): () => void {
    this.journal = descriptor;
    return () => {
      this.journal = undefined;
      closeSync(descriptor);
    };
  }

  willUse(folder: string): void {
    this.note(USED + folder);
  }

  willMake(folder: string): void {
    this.note(MADE + folder);
  }

  private note(entry: string): void {
    const { journal } = this;
    if (journal !== undefined) tolerate(() => writeAll(journal, `${entry}\0`));
  }

  /** Removes the temporary files of a killed run, and the folders that it made for nothing else. */
  cleanUpAfter(journal: string): void {
    if (!isOwn(journal)) return;
    const entries = readFileSync(journal, "utf8").split("\0").slice(0, -1);
    this.sweep(new Set(entries.map((entry) => entry.slice(1))));
    const made = entries.filter((entry) => entry.startsWith(MADE)).map((entry) => entry.slice(1));
    for (const folder of made.sort().reverse()) tolerate(() => rmdirSync(folder));
  }

  sweep(folders: Iterable<string>): void {
    const known = new Map<string, Liveness>();
    const isAbandoned = (path: string, owner = ""): boolean => {
      const liveness = known.get(owner) ?? livenessOf(owner, this.owner);
      known.set(owner, liveness);
      return liveness === "unknown" ? Date.now() - lstatSync(path).mtimeMs > ABANDONED_AFTER_MS : liveness === "dead";
    };
    const removeIfAbandoned = (folder: string, name: string): void => {
      const [, owner, kind] = NAME.exec(name) ?? [];
      const path = join(folder, name);
      if (!isAbandoned(path, owner)) return;
      if (kind === "tmp") unlinkSync(path);
      else if (isOwn(path)) rmSync(path, { recursive: true });
    };
    for (const folder of folders) {
      const names = existsSync(folder) ? tolerate(() => readdirSync(folder)) : undefined;
      for (const name of names?.filter(isTemporary) ?? []) tolerate(() => removeIfAbandoned(folder, name));
    }
  }
}

/** Anyone can put a file in /tmp. */
function isOwn(path: string): boolean {
  const stats = lstatSync(path);
  return !stats.isSymbolicLink() && stats.uid === (process.geteuid?.() ?? stats.uid);
}
