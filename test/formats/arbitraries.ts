import fc from "fast-check";

const WORDS = `plain a E x1 NO on y null ~ true 1.10 0644 12e345 1e3 0x1F 0o7 1_000 22:22 2026-01-31 .inf 80 -1 . << =
--- ... EOF END_1 export if ]]> --> ?> */ /* // &amp; '''  """ $HOME $(id) \${x} \`id\` \\n \\u0041 {{x}} grüße 世界 🙂`;
const MARKS = [..."!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", ": ", " #", "- ", "? "];
const SPACES = [" ", " ", "  ", "\n", "\n", "\n\n", "\t", "\nEOF\n", "\n\t", "\n "];
const RARE = ["\r", "\r\n", "\0", "\x07", "\x1b", "\f", "\x7f", "\x85", "\xa0", "\u2028", "\ufeff", "\uffff", "\ud83d"];

const fragment = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...WORDS.split(/\s+/)) },
  { weight: 6, arbitrary: fc.constantFrom(...MARKS) },
  { weight: 5, arbitrary: fc.constantFrom(...SPACES) },
  { weight: 1, arbitrary: fc.constantFrom(...RARE) },
);

/** Text made of what means something in one format or another. */
export const awkwardText = fc.array(fragment, { maxLength: 4 }).map((parts) => parts.join(""));

/** Set these to search more widely than every run needs to. */
export const SEED = Number(process.env.PORTER_TEST_SEED ?? 1);
export const SCALE = Number(process.env.PORTER_TEST_SCALE ?? 1);
