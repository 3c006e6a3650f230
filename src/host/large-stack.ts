// Node's main thread has a stack of about 1 MB, which cannot grow once it runs. A worker's can be any size.
import { createRequire } from "node:module";
import type * as workerThreads from "node:worker_threads";
import type { PipeContents } from "./files.js";
import { packagePath } from "./package.js";

const STACK_MEGABYTES = 256;

/** Runs the same command again in a worker, and gives its exit status. The launcher hands it `pipes`. */
export function rerunWithLargeStack(args: readonly string[], pipes: PipeContents): Promise<number> {
  const { Worker }: typeof workerThreads = createRequire(import.meta.url)("node:worker_threads");
  const worker = new Worker(packagePath("bin/worker.cjs"), {
    workerData: { args, pipes },
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  return new Promise((resolve, reject) => {
    worker.on("error", reject).on("exit", resolve);
  });
}
