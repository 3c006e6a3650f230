// V8's defaults suit a server that runs for hours. A run over a large input lasts a fraction of a second, and under
// them spends a third of it on optimising code and on growing the young heap.
const { setFlagsFromString } = require("node:v8");

/** These flags and their defaults are those of Node 20. Another V8 would complain of some on stderr. */
const IS_KNOWN_V8 = process.versions.v8.startsWith("11.3.");
/** Past this, a larger young heap repays its cost. */
const HUGE_INPUT_BYTES = 2 * 1024 * 1024;

const DEFAULTS = "--turbo-inlining --interrupt-budget=67584 --semi-space-growth-factor=2";
let current = DEFAULTS;

function tuneFor(inputBytes) {
  if (!IS_KNOWN_V8) return;
  const growth = inputBytes > HUGE_INPUT_BYTES ? 2 : 1;
  current = `--no-turbo-inlining --interrupt-budget=200000 --semi-space-growth-factor=${growth}`;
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
