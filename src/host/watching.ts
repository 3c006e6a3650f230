// Waiting for files to change, and for the user to end the wait.
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { isInside } from "./paths.js";

const chokidar = (): typeof import("chokidar") => require("chokidar");

const ENDING_SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

export interface Watcher {
  /** Settles at the first sign that one of the paths, or a folder on the way to it, may have changed. */
  readonly stirred: Promise<unknown>;
  close(): Promise<void>;
}

/** It watches folders, so the paths need not exist, and may be replaced by renaming. Settles once it is watching. */
export async function watchPaths(paths: readonly string[]): Promise<Watcher> {
  const wanted = new Set<string>();
  const roots = new Set<string>();
  for (const path of paths.map((each) => resolve(each))) {
    const root = rootFor(path);
    roots.add(root);
    for (let step = path; step !== root && step !== dirname(step); step = dirname(step)) wanted.add(step);
    wanted.add(root);
  }
  const ignored = (path: string): boolean => !wanted.has(resolve(path));
  const watcher = chokidar().watch([...roots], { ignoreInitial: true, ignorePermissionErrors: true, ignored });
  const names = new Set([...wanted].map((path) => basename(path)));
  const stirred = new Promise((done, fail) => {
    watcher.on("all", done).on("error", fail);
    // A folder that takes the place of another shows only among the system's own events.
    watcher.on("raw", (_event, path) => {
      if (names.has(basename(path ?? ""))) done(path);
    });
  });
  await Promise.race([stirred, new Promise<void>((done) => watcher.on("ready", done))]);
  return { stirred, close: () => watcher.close() };
}

/** The working folder for a path below it, so that a folder on the way may be replaced too. */
function rootFor(path: string): string {
  const workingFolder = resolve();
  if (isInside(path, workingFolder)) return workingFolder;
  let folder = dirname(path);
  while (!existsSync(folder)) folder = dirname(folder);
  return folder;
}

/** Settles when the process is interrupted or told to end. From now on, that no longer ends it. */
export function whenToldToEnd(): Promise<void> {
  return new Promise((done) => {
    for (const signal of ENDING_SIGNALS) process.on(signal, () => done());
  });
}
