const INTERRUPTS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

let holding = false;

/**
 * Puts off interrupts until `releaseInterrupts`. A listener runs only when the event loop does, so synchronous
 * writing goes on to its end, and leaves no temporary file.
 */
export function holdInterrupts(): void {
  if (holding) return;
  holding = true;
  for (const signal of INTERRUPTS) process.on(signal, endBy);
}

/** Ends the process if an interrupt came while they were held. */
export async function releaseInterrupts(): Promise<void> {
  if (!holding) return;
  await new Promise((done) => setImmediate(done));
  stopListening();
}

function stopListening(): void {
  holding = false;
  for (const signal of INTERRUPTS) process.off(signal, endBy);
}

function endBy(signal: NodeJS.Signals): void {
  stopListening();
  process.kill(process.pid, signal);
}
