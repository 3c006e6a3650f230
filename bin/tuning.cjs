// V8's defaults suit a server that runs for hours. A run over a large input lasts a fraction of a second, and under
// them spends a third of it on optimising code and on growing the young heap.

/** These flags and their defaults are those of Node 20. Another V8 would complain of some on stderr. */
const IS_KNOWN_V8 = process.versions.v8.startsWith("11.3.") && process.permission === undefined;

/** The function of `node:v8`, without the streams that it takes that module 5 ms to load. */
function setFlagsFromString(flags) {
  const wasQuiet = process.noDeprecation;
  process.noDeprecation = true;
  process.binding("v8").setFlagsFromString(flags);
  process.noDeprecation = wasQuiet;
}

const DEFAULTS = "--turbo-inlining --interrupt-budget=67584 --semi-space-growth-factor=2 --parallel-scavenge";
const SMALL_YOUNG_HEAP = "--semi-space-growth-factor=1 --no-parallel-scavenge";
let current = DEFAULTS;

/** The more input there is, the sooner optimised code and a larger young heap repay their cost. */
function flagsFor(inputBytes) {
  if (inputBytes < 256 * 1024) return `--interrupt-budget=1000000 ${SMALL_YOUNG_HEAP}`;
  if (inputBytes < 2048 * 1024) return `--interrupt-budget=300000 ${SMALL_YOUNG_HEAP}`;
  return "--interrupt-budget=150000 --semi-space-growth-factor=2 --parallel-scavenge";
}

function tuneFor(inputBytes) {
  if (!IS_KNOWN_V8) return;
  current = `--no-turbo-inlining ${flagsFor(inputBytes)}`;
  setFlagsFromString(current);
}

/** V8 takes compiled code only under the flags that it was made with. */
function withDefaults(work) {
  if (current === DEFAULTS) return work();
  setFlagsFromString(DEFAULTS);
  try {
    return work();
  } finally {
    setFlagsFromString(current);
  }
}

module.exports = { tuneFor, withDefaults };
