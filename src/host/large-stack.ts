// Node's main thread has a stack of about 1 MB, which cannot grow once it runs. A worker's can be any size.
import { join } from "node:path";
import { type Pipes, restartStandalone } from "./standalone.js";

const STACK_MEGABYTES = 256;

const workerThreads = (): typeof import("node:worker_threads") => require("node:worker_threads");

/** Runs the same command again, and gives its exit status. That run's `main` is handed `pipes`. */
export function rerunWithLargeStack(args: readonly string[], pipes: Pipes): Promise<number> {
  if (process.versions.bun !== undefined) return restartStandalone(args, pipes, STACK_MEGABYTES);
  const { Worker } = workerThreads();
  // This code runs from the bundle in dist/.
  const worker = new Worker(join(__dirname, "../bin/worker.cjs"), {
    workerData: { args, pipes },
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  return new Promise((resolve, reject) => {
    worker.on("error", reject).on("exit", resolve);
  });
}
