// The two ways to give one file new bytes: a temporary file that takes its place, and writing in place.
import {
  chmodSync,
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  ftruncateSync,
  openSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { writeAll } from "./descriptors.js";
import type { Target } from "./host.js";
import { syncOpenFile } from "./syncing.js";
import { errorCode, tolerate } from "./system-error.js";

const CREATE_NEW = { encoding: "utf8", flag: "wx" } as const;
const OWNER_WRITES = 0o200;

export interface Content {
  readonly bytes: string | Buffer;
  readonly mode: number | undefined;
}

/** Whether it is a file mounted from another file system, as a container's config often is. */
export function isMounted({ stats, folder, realPath }: Target): boolean {
  return stats !== undefined && statSync(folder).dev !== statSync(realPath).dev;
}

/** False if no new file can stand in for the target, which must then be written in place. */
export function writeTemporary(temporary: string, target: Target, { bytes, mode }: Content): boolean {
  const { stats, realPath } = target;
  if (stats === undefined && mode === undefined) {
    // With no mode or owner to set, one call does it all.
    writeFileSync(temporary, bytes, CREATE_NEW);
    return true;
  }
  const wantedMode = mode ?? stats?.permissions;
  let descriptor: number;
  try {
    descriptor = openSync(temporary, "wx", wantedMode);
  } catch (caught) {
    if (isMounted(target)) return false;
    throw caught;
  }
  try {
    if (stats !== undefined && !takeOwner(descriptor, statSync(realPath))) {
      unlinkSync(temporary);
      return false;
    }
    if (wantedMode !== undefined) fchmodSync(descriptor, wantedMode);
    writeAll(descriptor, bytes);
    return true;
  } finally {
    closeSync(descriptor);
  }
}

/** False if this user may not give a file away: then only writing in place keeps its owner. */
function takeOwner(descriptor: number, { uid, gid }: Stats): boolean {
  const made = fstatSync(descriptor);
  if (made.uid === uid && made.gid === gid) return true;
  try {
    fchownSync(descriptor, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** False for a bind-mounted file, which cannot be replaced. */
export function renamed(temporary: string, realPath: string): boolean {
  try {
    renameSync(temporary, realPath);
    return true;
  } catch (caught) {
    if (errorCode(caught) !== "EBUSY" && errorCode(caught) !== "EXDEV") throw caught;
    unlinkSync(temporary);
    return false;
  }
}

export function writeInPlace(realPath: string, { bytes, mode }: Content): void {
  const descriptor = openToWrite(realPath);
  try {
    if (mode !== undefined && (fstatSync(descriptor).mode & 0o7777) !== mode) fchmodSync(descriptor, mode);
    writeAll(descriptor, bytes);
    ftruncateSync(descriptor, Buffer.byteLength(bytes));
    syncOpenFile(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Its owner could replace a read-only file, and so may also write it. */
function openToWrite(realPath: string): number {
  const descriptor = tolerate(() => openSync(realPath, "r+"));
  if (descriptor !== undefined) return descriptor;
  const { mode } = statSync(realPath);
  tolerate(() => chmodSync(realPath, mode | OWNER_WRITES));
  try {
    return openSync(realPath, "r+");
  } finally {
    tolerate(() => chmodSync(realPath, mode));
  }
}
