// Questions about a host's files that read none of them.
import { basename, dirname, extname, isAbsolute, join, parse, relative, sep } from "node:path";
import { failure } from "../diagnostics/problem.js";
import { nearest } from "../diagnostics/suggest.js";
import type { FileStats, Host } from "./host.js";
import { errorCode, reasonFor } from "./system-error.js";

/** Relative, with no step that is empty, `.` or `..`: there is nothing in it to normalise. */
export const PLAIN_PATH = /^(?:\w[\w.-]*\/)*\w[\w.-]*$/;

function kindOf(host: Host, path: string): FileStats["kind"] | undefined {
  try {
    return host.stat(path)?.kind;
  } catch {
    return undefined;
  }
}

export function exists(host: Host, path: string): boolean {
  return kindOf(host, path) !== undefined;
}

/** Whether anything is there, a broken symbolic link included. */
export function isTaken(host: Host, path: string): boolean {
  return namesIn(host, dirname(path)).includes(basename(path)) || exists(host, path);
}

export function isFolder(host: Host, path: string): boolean {
  return kindOf(host, path) === "folder";
}

/** Also true if it does not exist. */
export function isEmptyFolder(host: Host, path: string): boolean {
  try {
    return host.list(path).length === 0;
  } catch (caught) {
    return errorCode(caught) === "ENOENT";
  }
}

export function isFile(host: Host, path: string): boolean {
  return kindOf(host, path) === "file";
}

/** Whether `path` is below `folder`, going by their names alone. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== "" && way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The folders that `path` is in, from the nearest to the root. */
export function* foldersAbove(path: string): Iterable<string> {
  for (let inner = path; dirname(inner) !== inner; inner = dirname(inner)) yield dirname(inner);
}

/** A path that starts from `folder`, as one that starts from the working folder. */
export function pathFrom(folder: string, path: string): string {
  if (folder === "." && PLAIN_PATH.test(path)) return path;
  return isAbsolute(path) ? path : join(folder, path);
}

/** The names in a folder, or none if it cannot be read. */
export function namesIn(host: Host, folder: string): string[] {
  try {
    return host.list(folder);
  } catch {
    return [];
  }
}

/** Help for a path that does not exist: a neighbour with nearly its name. */
export function similarFileHelp(host: Host, path: string): string[] {
  const folder = dirname(path);
  // A shared extension is no likeness.
  const ending = extname(path);
  const names = namesIn(host, folder);
  const stems = names.flatMap((name) => (name.endsWith(ending) ? basename(name, ending) : []));
  const stem = nearest(basename(path, ending), stems);
  const sameStem = names.find((name) => parse(name).name === parse(path).name);
  const name = stem === undefined ? sameStem : stem + ending;
  return name === undefined || name === basename(path) ? [] : [`did you mean ${join(folder, name)}?`];
}

/** Every file below `folder`, in order. Version control's own folder and linked folders are left out. */
export function filesBelow(host: Host, folder: string): string[] {
  try {
    const names = host.list(folder).sort();
    return names.flatMap((name) => {
      const path = join(folder, name);
      if (host.linkStat(path)?.kind === "folder") return name === ".git" ? [] : filesBelow(host, path);
      return isFile(host, path) ? [path] : [];
    });
  } catch (caught) {
    throw failure({ code: "unreadable-file", message: `cannot read the folder ${folder}: ${reasonFor(caught)}` });
  }
}
