const INTERRUPTS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

const AN_INSTANT_MS = 10;

let heldSince: number | undefined;

/**
 * Puts off interrupts until `releaseInterrupts`. A listener runs only when the event loop does, so synchronous
 * writing goes on to its end, and leaves no temporary file.
 */
export function holdInterrupts(): void {
  if (heldSince !== undefined) return;
  heldSince = Date.now();
  for (const signal of INTERRUPTS) process.on(signal, endBy);
}

/** Ends the process if an interrupt came while they were held. */
export async function releaseInterrupts(isAboutToExit: boolean): Promise<void> {
  if (heldSince === undefined) return;
  // An interrupt in a run's last instant is as good as one just after it, and a turn of the event loop costs 4 ms.
  if (isAboutToExit && Date.now() - heldSince < AN_INSTANT_MS) return;
  await new Promise((done) => setImmediate(done));
  stopListening();
}

function stopListening(): void {
  heldSince = undefined;
  for (const signal of INTERRUPTS) process.off(signal, endBy);
}

function endBy(signal: NodeJS.Signals): void {
  stopListening();
  process.kill(process.pid, signal);
}
