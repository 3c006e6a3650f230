// Questions about the file system that read no file.
import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, parse, relative, resolve, sep } from "node:path";
import { failure } from "../diagnostics/problem.js";
import { nearest } from "../diagnostics/suggest.js";
import { errorCode, reasonFor } from "./system-error.js";

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function exists(path: string): boolean {
  return statOf(path) !== undefined;
}

/** Whether anything is there, a broken symbolic link included. */
export function isTaken(path: string): boolean {
  return namesIn(dirname(path)).includes(basename(path)) || exists(path);
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() === true;
}

/** Also true if it does not exist. */
export function isEmptyFolder(path: string): boolean {
  try {
    return readdirSync(path).length === 0;
  } catch (caught) {
    return errorCode(caught) === "ENOENT";
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() === true;
}

/** The absolute path with every symbolic link followed, as far as it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? resolve(path) : join(realPath(parent), basename(path));
  }
}

/** Whether `path` is below `folder`, going by their names alone. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== "" && way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The names in a folder, or none if it cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Help for a path that does not exist: a neighbour with nearly its name. */
export function similarFileHelp(path: string): string[] {
  const folder = dirname(path);
  // A shared extension is no likeness.
  const ending = extname(path);
  const names = namesIn(folder);
  const stems = names.flatMap((name) => (name.endsWith(ending) ? basename(name, ending) : []));
  const stem = nearest(basename(path, ending), stems);
  const sameStem = names.find((name) => parse(name).name === parse(path).name);
  const name = stem === undefined ? sameStem : stem + ending;
  return name === undefined || name === basename(path) ? [] : [`did you mean ${join(folder, name)}?`];
}

/** Every file below `folder`, in order. Version control's own folder and linked folders are left out. */
export function filesBelow(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries.flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return entry.name === ".git" ? [] : filesBelow(path);
      return isFile(path) ? [path] : [];
    });
  } catch (caught) {
    throw failure({ code: "unreadable-file", message: `cannot read the folder ${folder}: ${reasonFor(caught)}` });
  }
}
