// A call that has read a secret may keep it for a later call, in an atom or a var. That call has then read it too.
import { runningSandbox } from "./runtime.js";

export function hasReadSecret(): boolean {
  return runningSandbox()?.trace?.()?.secret === true;
}

export function noteSecretRead(): void {
  const trace = runningSandbox()?.trace?.();
  if (trace !== undefined) trace.secret = true;
}

/** Does `work` as if no secret had been read yet, and tells whether it read one. */
export function readsSecret(work: () => void): boolean {
  const trace = runningSandbox()?.trace?.() ?? { secret: false };
  const before = trace.secret;
  trace.secret = false;
  try {
    work();
    return trace.secret;
  } finally {
    trace.secret ||= before;
  }
}
