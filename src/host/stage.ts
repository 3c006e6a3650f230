// A copy of the folders around a build's outputs, as they will be once it has written. Only its owner can enter it.
import {
  chmodSync,
  copyFileSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { failure } from "../diagnostics/problem.js";
import type { Stage, StageRequest, Target } from "./host.js";
import { foldersAbove, isInside } from "./paths.js";
import { reasonFor, tolerate } from "./system-error.js";
import { isTemporary, type Temporaries, temporaryFolder } from "./temporaries.js";

/** A neighbour is copied, since some programs refuse links and some change what they read. A larger one is linked. */
const MOST_BYTES_COPIED = 1 << 20;

export function makeStage(request: StageRequest, temporaries: Temporaries): Stage {
  const parent = resolve(temporaryFolder());
  const prefix = join(parent, temporaries.nextName("stage"));
  const remove = (): void => tolerate(() => rmSync(prefix, { recursive: true, force: true }));
  temporaries.sweep([parent]);
  temporaries.willUse(parent);
  try {
    mkdirSync(prefix, 0o700);
    new Mirror(prefix, request).fill();
  } catch (caught) {
    remove();
    const message = `cannot stage the outputs for their validators in ${parent}: ${reasonFor(caught)}`;
    throw failure({ code: "write-failed", message, help: ["TMPDIR names another folder"] });
  }
  return { prefix, remove };
}

class Mirror {
  private readonly top: string;
  private readonly outputFolders: ReadonlySet<string>;
  /** The folders in which something changes. Any other is a link to the real one. */
  private readonly opened = new Set<string>();
  private readonly changed: ReadonlySet<string>;

  constructor(
    private readonly prefix: string,
    private readonly request: StageRequest,
  ) {
    this.outputFolders = new Set(request.targets.map(({ folder }) => folder));
    this.changed = new Set([...request.targets.map(({ realPath }) => realPath), ...request.removed]);
    const folders = new Set([request.folder, ...this.outputFolders, ...request.removed.map(dirname)]);
    let top = request.folder;
    for (const folder of folders) while (!isWithin(folder, top) && dirname(top) !== top) top = dirname(top);
    this.top = top;
    for (const folder of folders) {
      for (const each of [folder, ...foldersAbove(folder)]) if (isWithin(each, top)) this.opened.add(each);
    }
    // A folder that gives way to a file.
    for (const { realPath } of request.targets) this.close(realPath);
  }

  private close(path: string): void {
    if (!this.opened.delete(path)) return;
    for (const folder of this.opened) if (isInside(folder, path)) this.opened.delete(folder);
  }

  fill(): void {
    for (const folder of this.opened) mkdirSync(this.prefix + folder, { recursive: true });
    for (const target of this.request.targets) this.write(target);
    for (const folder of this.opened) {
      for (const name of tolerate(() => readdirSync(folder)) ?? []) {
        const path = join(folder, name);
        if (!this.opened.has(path) && !this.changed.has(path) && !isTemporary(name)) this.addNeighbour(path);
      }
    }
  }

  private write({ realPath, file, stats }: Target): void {
    const mode = file.mode ?? stats?.permissions;
    writeFileSync(this.prefix + realPath, file.text, { flag: "wx", mode: mode ?? 0o666 });
    if (mode !== undefined) chmodSync(this.prefix + realPath, mode);
  }

  private addNeighbour(path: string): void {
    const stats = tolerate(() => lstatSync(path));
    if (stats === undefined) return;
    if (stats.isSymbolicLink()) {
      const linked = resolve(dirname(path), readlinkSync(path));
      symlinkSync(isWithin(linked, this.top) ? this.prefix + linked : linked, this.prefix + path);
      return;
    }
    const isWorthCopying = stats.isFile() && stats.size <= MOST_BYTES_COPIED && this.outputFolders.has(dirname(path));
    if (!isWorthCopying || !this.copied(path)) symlinkSync(path, this.prefix + path);
  }

  private copied(path: string): boolean {
    try {
      copyFileSync(path, this.prefix + path);
      return true;
    } catch {
      return false;
    }
  }
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || isInside(path, folder);
}
