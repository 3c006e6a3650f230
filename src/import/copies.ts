// Reads the copies, and pairs them by their paths.
import { isUtf8 } from "node:buffer";
import { basename, join } from "node:path";
import { gather } from "../diagnostics/gather.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import type { FileStats } from "../host/host.js";
import { isInside, similarFileHelp } from "../host/paths.js";
import { reasonFor } from "../host/system-error.js";
import type { Run } from "../run/run.js";
import { type ByEnv, present } from "./env-set.js";
import { commonName } from "./words.js";

/** One `NAME=PATH`. */
export interface Origin {
  readonly env: string;
  readonly path: string;
}

export interface Copy {
  /** From the working folder. */
  readonly path: string;
  /** Its path inside its environment's folder. */
  readonly name: string;
  readonly text: string;
  readonly mode: number;
}

/** The copies that become one template. */
export interface Pairing {
  readonly name: string;
  readonly copies: ByEnv<Copy>;
}

export function importFailure(message: string, ...help: string[]): Failure {
  return failure({ code: "bad-import", message, help });
}

export function readCopies(run: Run, origins: readonly Origin[]): Pairing[] {
  const kinds = gather(
    origins.map(
      ({ path }) =>
        () =>
          kindOfOrigin(run, path),
    ),
  );
  const file = origins[kinds.indexOf("file")];
  const folder = origins[kinds.indexOf("folder")];
  if (file !== undefined && folder !== undefined) {
    throw importFailure(
      `${folder.path} is a folder and ${file.path} is a file, so they cannot be paired`,
      "give a folder for every environment, or a file for every environment",
    );
  }
  const sets = gather(
    origins.map(
      ({ path }) =>
        () =>
          new CopyReader(run, path).read(path, file ? basename(path) : ""),
    ),
  );
  if (sets.every((copies) => copies.length === 0)) {
    throw importFailure(`there is no text file to import in ${origins.map(({ path }) => path).join(" or ")}`);
  }
  if (file === undefined) return pairByName(sets);
  const copies = sets.map(([copy]) => copy);
  return [{ name: nameForAll(present(copies).map(({ name }) => name)), copies }];
}

function kindOfOrigin(run: Run, path: string): "file" | "folder" {
  const kind = attempt(path, () => run.host.stat(path))?.kind;
  if (kind === "file" || kind === "folder") return kind;
  if (kind !== undefined)
    throw importFailure(`${path} is neither a file nor a folder`, "save its text in a file first");
  const help = similarFileHelp(run.host, path);
  throw failure({ code: "unreadable-file", message: `cannot read ${path}: there is no such file or folder`, help });
}

function attempt<T>(path: string, ask: () => T): T {
  try {
    return ask();
  } catch (caught) {
    throw failure({ code: "unreadable-file", message: `cannot read ${path}: ${reasonFor(caught)}` });
  }
}

function pairByName(sets: readonly (readonly Copy[])[]): Pairing[] {
  const byName = sets.map((copies) => new Map(copies.map((copy) => [copy.name, copy])));
  const names = [...new Set(sets.flat().map(({ name }) => name))].sort();
  return names.map((name) => ({ name, copies: byName.map((copies) => copies.get(name)) }));
}

/** `app.yaml` for `app-dev.yaml` and `app-prod.yaml`, and `.env` for `.env.dev` and `.env.prod`. */
function nameForAll(names: readonly string[]): string {
  const [first = ""] = names;
  if (names.every((name) => name === first)) return first;
  const last = first.slice(Math.max(first.lastIndexOf("."), 0));
  const extension = names.every((name) => name.endsWith(last)) ? last : "";
  const stems = names.map((name) => name.slice(first.startsWith(".") ? 1 : 0, name.length - extension.length));
  const stem = commonName(stems.map((each) => each.toLowerCase())) || "config";
  return (first.startsWith(".") ? "." : "") + stem + extension;
}

class CopyReader {
  /** The real paths of the folders that are being read. */
  private readonly open = new Set<string>();

  constructor(
    private readonly run: Run,
    private readonly root: string,
  ) {}

  read(path: string, name: string): Copy[] {
    const stats = this.follow(path);
    if (stats.kind === "folder") return this.readFolder(path, name);
    if (stats.kind !== "file") return this.leaveOut(path, "it is not a regular file");
    const bytes = this.run.files.bytes(path, "template-bytes");
    if (!isUtf8(bytes) || bytes.includes(0)) return this.leaveOut(path, "it is not UTF-8 text");
    return [{ path, name, text: bytes.toString("utf8"), mode: stats.permissions }];
  }

  private readFolder(folder: string, name: string): Copy[] {
    const { host } = this.run;
    const real = host.realPath(folder);
    if (this.open.has(real))
      throw importFailure(`the link ${folder} leads to a folder that holds it`, "remove the link");
    this.open.add(real);
    const entries = attempt(folder, () => host.list(folder)).filter((entry) => entry !== ".git");
    const readEntry = (entry: string): Copy[] => this.read(join(folder, entry), name ? `${name}/${entry}` : entry);
    try {
      return gather(entries.sort().map((entry) => () => readEntry(entry))).flat();
    } finally {
      this.open.delete(real);
    }
  }

  private follow(path: string): FileStats {
    const { host } = this.run;
    const own = attempt(path, () => host.linkStat(path));
    if (own === undefined) throw importFailure(`cannot read ${path}: its name is not UTF-8 text`, "rename it");
    if (own.kind !== "link") return own;
    const stats = attempt(path, () => host.stat(path));
    if (stats === undefined) throw importFailure(`the link ${path} leads nowhere`, "remove the link, or mend it");
    const [real, realRoot] = [host.realPath(path), host.realPath(this.root)];
    if (real === realRoot || isInside(real, realRoot)) return stats;
    throw importFailure(
      `the link ${path} leads out of ${this.root}`,
      "put a copy in the link's place if it is to be imported, or remove the link",
    );
  }

  private leaveOut(path: string, reason: string): Copy[] {
    this.run.report.notices.add(`${path} is left out: ${reason}`);
    return [];
  }
}
