// The real system.
import {
  closeSync,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { capture, runCommand } from "./commands.js";
import { readAll } from "./descriptors.js";
import { type FileContent, type FileStats, type Host, STDIN } from "./host.js";
import { lockFolder } from "./lock.js";
import { makeStage } from "./stage.js";
import { Temporaries } from "./temporaries.js";
import { environmentVariable, printResult } from "./terminal.js";
import { checkWritable, writeTargets } from "./write.js";

const IF_THERE = { throwIfNoEntry: false } as const;

/** `beforeStaging` is called before temporary files are made, so that the command can put off interrupts. */
export function diskHost(beforeStaging?: () => void): Host {
  const temporaries = new Temporaries();
  return {
    stat: (path) => fileStats(statSync(path, IF_THERE)),
    linkStat: (path) => fileStats(lstatSync(path, IF_THERE)),
    readLink: (path) => readlinkSync(path),
    realPath,
    list: (folder) => readdirSync(folder),
    read,
    checkWritable,
    write: (targets, options) => writeTargets(targets, { ...options, temporaries, beforeStaging }),
    lock: (folder, onWait) => lockFolder(folder, temporaries, onWait),
    sweep: (folders) => temporaries.sweep(folders),
    stage: (request) => {
      beforeStaging?.();
      return makeStage(request, temporaries);
    },
    print: printResult,
    environmentVariable,
    runCommand,
    capture,
  };
}

function fileStats(stats: Stats | undefined): FileStats | undefined {
  if (stats === undefined) return undefined;
  return { kind: kindOf(stats), identity: identityOf(stats), size: stats.size, permissions: stats.mode & 0o7777 };
}

function kindOf(stats: Stats): FileStats["kind"] {
  if (stats.isFile()) return "file";
  if (stats.isDirectory()) return "folder";
  return stats.isSymbolicLink() ? "link" : "other";
}

function identityOf({ dev, ino }: Stats): string {
  return `${dev}:${ino}`;
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? resolve(path) : join(realPath(parent), basename(path));
  }
}

function read(path: string, maxBytes: number): FileContent | undefined {
  // Opening /dev/stdin fails where stdin is a socket, as it is under some CI runners.
  const isStdin = path === STDIN || path === "/dev/stdin";
  const descriptor = isStdin ? 0 : openSync(path, "r");
  try {
    const stats = fstatSync(descriptor);
    const bytes = readAll(descriptor, stats.isFile() ? stats.size : 0, maxBytes);
    return bytes && { bytes, identity: stats.isFile() && !isStdin ? identityOf(stats) : undefined };
  } finally {
    if (!isStdin) closeSync(descriptor);
  }
}
