// Waits until bytes have reached the disk. A power cut could otherwise leave an empty file where a good one was.
import { closeSync, fsyncSync, openSync, statSync } from "node:fs";
import { capture } from "./commands.js";
import { errorCode, tolerate } from "./system-error.js";

/** Each file's sync waits for the disk. From this many on, one sync of the whole file system is much quicker. */
const MANY_FILES = 100;
const MOST_SECONDS = 60;
/** How a file system says that it has no way to sync. */
const CANNOT_SYNC = ["EINVAL", "ENOTSUP", "ENOSYS"];

/** Only on Linux does `sync` wait for the disk. */
export function areBetterSyncedTogether(count: number): boolean {
  return count >= MANY_FILES && process.platform === "linux";
}

/** Syncs the file systems that these folders are on, which Node cannot do itself. False if that failed. */
export function syncedFileSystems(folders: ReadonlySet<string>): boolean {
  const byDevice = new Map(Array.from(folders, (folder) => [tolerate(() => statSync(folder).dev), folder]));
  const args = ["-f", ...byDevice.values()];
  return capture({ program: "sync", args, folder: "/", seconds: MOST_SECONDS, maxBytes: 4096 }).fault === undefined;
}

export function syncFile(path: string): void {
  const descriptor = tolerate(() => openSync(path, "r+")) ?? openSync(path, "r");
  try {
    syncOpenFile(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function syncOpenFile(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (caught) {
    if (!CANNOT_SYNC.includes(errorCode(caught) ?? "")) throw caught;
  }
}
