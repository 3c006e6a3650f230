// V8's defaults suit a server that runs for hours. A run lasts a fraction of a second, and under them spends much of it
// on compiling code that it has nearly finished with, and on growing the young heap.

/** These flags and their defaults are those of Node 20. Another V8 would complain of some on stderr. */
const IS_KNOWN_V8 = process.versions.v8.startsWith("11.3.");

// By filter, since --sparkplug would override a user's --jitless.
const EARLY_MACHINE_CODE = "--sparkplug-filter=* --regexp-tier-up-ticks=1";
const LATE_MACHINE_CODE = "--sparkplug-filter=~ --regexp-tier-up-ticks=300";
const GROWING_YOUNG_HEAP = "--semi-space-growth-factor=2 --parallel-scavenge";
const SMALL_YOUNG_HEAP = "--semi-space-growth-factor=1 --no-parallel-scavenge";
const DEFAULTS = `--turbo-inlining --interrupt-budget=67584 ${EARLY_MACHINE_CODE} ${GROWING_YOUNG_HEAP}`;

let current = DEFAULTS;

/** The more input there is, the sooner compiled code and a larger young heap repay their cost. */
function flagsFor(inputBytes: number): string {
  // Little input may still call a helper that works for long, so the optimiser and the heap stay as they are.
  if (inputBytes < 24 * 1024) return LATE_MACHINE_CODE;
  const common = `--no-turbo-inlining ${EARLY_MACHINE_CODE}`;
  if (inputBytes < 256 * 1024) return `${common} --interrupt-budget=1000000 ${SMALL_YOUNG_HEAP}`;
  if (inputBytes < 2048 * 1024) return `${common} --interrupt-budget=300000 ${SMALL_YOUNG_HEAP}`;
  return `${common} --interrupt-budget=150000 ${GROWING_YOUNG_HEAP}`;
}

interface V8Binding {
  setFlagsFromString(flags: string): void;
}

let binding: V8Binding | undefined;

/** What is behind `node:v8`, without the streams that it takes that module 5 ms to load. */
function v8Binding(): V8Binding | undefined {
  // Node may have made this property read-only, and then it is true already.
  const wasQuiet = process.noDeprecation;
  Reflect.set(process, "noDeprecation", true);
  try {
    return Reflect.get(process, "binding")("v8");
  } catch {
    // A permission model or a policy forbids it. The run is only slower.
    return undefined;
  } finally {
    Reflect.set(process, "noDeprecation", wasQuiet);
  }
}

function setFlags(flags: string): void {
  if (flags === current || !IS_KNOWN_V8) return;
  binding ??= v8Binding();
  binding?.setFlagsFromString(flags);
  current = flags;
}

/** Call it again as the run reads more. */
export function tuneFor(inputBytes: number): void {
  setFlags(flagsFor(inputBytes));
}

export function restoreDefaultFlags(): void {
  setFlags(DEFAULTS);
}

/** V8 takes compiled code, Node's own included, only under the flags that it was made with. */
export function withDefaultFlags<T>(work: () => T): T {
  const tuned = current;
  restoreDefaultFlags();
  try {
    return work();
  } finally {
    setFlags(tuned);
  }
}
