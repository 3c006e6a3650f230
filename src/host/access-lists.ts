// Finds the files that a new file cannot stand in for, because of an access control list. Node cannot see those.
import { statSync } from "node:fs";
import { capture } from "./commands.js";
import { isStream } from "./destinations.js";
import type { Target } from "./host.js";

/** Well within what a command line may hold. */
const ARGUMENT_CHARS = 100_000;
/** A line of `ls -li`: the inode, the mode, and a + if there is a list. */
const LISTED = /^ *(\d+) \S{10}(\+?)/gm;

/** Those with a list of their own, and those in a folder whose list a new file might inherit. */
export function guardedByLists(targets: readonly Target[]): Set<Target> {
  const suspects = targets.filter(mayHaveList);
  const plain = withoutLists([...new Set(suspects.flatMap(({ realPath, folder }) => [realPath, folder]))]);
  return new Set(suspects.filter(({ realPath, folder }) => !plain.has(realPath) || !plain.has(folder)));
}

/** With a list, the group's bits are the most that it grants. If all may do that much, it lets nobody else in. */
function mayHaveList(target: Target): boolean {
  const { stats, file } = target;
  if (stats === undefined || file.mode !== undefined || isStream(target)) return false;
  return ((stats.permissions >> 3) & ~stats.permissions & 0o7) !== 0;
}

/** A path that `ls` says nothing of is left out: writing in place is safe either way. */
function withoutLists(paths: readonly string[]): Set<string> {
  // Inodes tell the lines apart, since each `ls` has its own way to sort and to print names.
  const hasList = new Map<number, boolean>();
  for (const batch of batchesOf(paths)) {
    const args = ["-ldinq", "--", ...batch];
    const { stdout } = capture({ program: "ls", args, folder: "/", seconds: 60, maxBytes: 1 << 24 });
    for (const [, inode, mark] of stdout.toString().matchAll(LISTED)) {
      hasList.set(Number(inode), mark === "+" || hasList.get(Number(inode)) === true);
    }
  }
  return new Set(paths.filter((path) => hasList.get(statSync(path, { throwIfNoEntry: false })?.ino ?? -1) === false));
}

function* batchesOf(paths: readonly string[]): Iterable<string[]> {
  let batch: string[] = [];
  let length = 0;
  for (const path of paths) {
    batch.push(path);
    length += path.length + 1;
    if (length < ARGUMENT_CHARS) continue;
    yield batch;
    batch = [];
    length = 0;
  }
  if (batch.length > 0) yield batch;
}
