import { watchPaths } from "../host/watching.js";
import type { Inputs } from "./inputs.js";

/** An editor may empty a file before it fills it, and git changes files one by one. */
const QUIET_MS = 25;

/** Waits until some inputs have changed and come to rest, and gives their paths. */
export async function nextChanges(inputs: Inputs): Promise<string[]> {
  const changed = new Set(await firstChanges(inputs));
  for (;;) {
    await new Promise((done) => setTimeout(done, QUIET_MS));
    const more = inputs.takeChanges();
    if (more.length === 0) return [...changed];
    for (const path of more) changed.add(path);
  }
}

/** An event is only a hint. The bytes decide, and are compared once the watcher is up, so that no change is lost. */
async function firstChanges(inputs: Inputs): Promise<string[]> {
  for (;;) {
    const watcher = await watchPaths(inputs.paths);
    try {
      const changed = inputs.takeChanges();
      if (changed.length > 0) return changed;
      await watcher.stirred;
    } finally {
      await watcher.close();
    }
  }
}
