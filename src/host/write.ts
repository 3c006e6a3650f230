// Writes a run's files, all or none: each is staged beside its destination before any is replaced.
import { accessSync, closeSync, constants, existsSync, openSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { guardedByLists } from "./access-lists.js";
import { writeAll } from "./descriptors.js";
import { destinationFailure, isStream } from "./destinations.js";
import type { ManifestUpdate, Target, WriteOptions } from "./host.js";
import { isMounted } from "./replacing.js";
import { errorCode, reasonFor } from "./system-error.js";
import type { Temporaries } from "./temporaries.js";
import { Transaction } from "./transaction.js";

interface DiskWriteOptions extends WriteOptions {
  readonly temporaries: Temporaries;
  /** Not called if a destination is a pipe, on which writing may wait for ever. */
  readonly beforeStaging?: (() => void) | undefined;
}

/** Gives the function that puts the old files back. */
export function writeTargets(targets: readonly Target[], options: DiskWriteOptions): () => void {
  const { removals = [], manifest } = options;
  const files = targets.filter((target) => !isStream(target));
  const streams = targets.filter(isStream);
  const all = manifest === undefined ? files : [...files, manifest.target];
  if (all.length + removals.length > 0 && streams.length === 0) options.beforeStaging?.();
  // The rename of a lone file is the last thing that can fail.
  const mayBeUndone = options.mayBeUndone || all.length + streams.length + removals.length > 1;
  const transaction = new Transaction(options.temporaries, guardedByLists(all), mayBeUndone);
  try {
    for (const removal of removals) if (removal.isInTheWay) transaction.remove(removal);
    for (const target of all) transaction.stage(target);
    transaction.sync();
    const isManifestFinal = manifest !== undefined && writeInterim(transaction, manifest);
    for (const target of files) transaction.replace(target);
    for (const removal of removals) if (!removal.isInTheWay) transaction.remove(removal);
    if (manifest !== undefined && !isManifestFinal) transaction.replace(manifest.target);
    // What is written to a pipe cannot be taken back, so pipes come last.
    for (const target of streams) writeStream(target);
  } catch (caught) {
    transaction.undo();
    throw caught;
  }
  return () => transaction.undo();
}

/** True if the final text could be written at once. */
function writeInterim(transaction: Transaction, { target, interimText }: ManifestUpdate): boolean {
  const text = interimText(transaction.inPlace);
  if (text === target.file.text) {
    transaction.replace(target);
    return true;
  }
  transaction.replaceForNow(target, text);
  return false;
}

export function checkWritable(target: Target): void {
  if (isStream(target)) return;
  let folder = target.folder;
  while (!existsSync(folder) && dirname(folder) !== folder) folder = dirname(folder);
  if (!statSync(folder).isDirectory()) {
    throw destinationFailure(target.file, "a part of its path is a file, not a folder");
  }
  try {
    accessSync(isMounted(target) ? target.realPath : folder, constants.W_OK);
  } catch (caught) {
    throw destinationFailure(target.file, reasonFor(caught), "write-failed");
  }
}

function writeStream({ descriptor, realPath, file }: Target): void {
  let open = descriptor;
  try {
    open ??= openSync(realPath, "w");
    writeAll(open, file.text);
  } catch (caught) {
    if (errorCode(caught) !== "EPIPE") throw destinationFailure(file, reasonFor(caught), "write-failed");
  } finally {
    if (descriptor === undefined && open !== undefined) closeSync(open);
  }
}
