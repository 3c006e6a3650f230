import fc from "fast-check";

const WORDS = `plain a E x1 NO on y null ~ true 1.10 0644 12e345 1e3 0x1F 0o7 1_000 22:22 2026-01-31 .inf 80 -1 . << =
--- ... EOF END_1 export if ]]> --> ?> */ /* // &amp; '''  """ $HOME $(id) \${x} \`id\` \\n \\u0041 {{x}} grüße 世界 🙂`;
const MARKS = [..."!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", ": ", " #", "- ", "? "];
const SPACES = [" ", " ", "  ", "\n", "\n", "\n\n", "\t", "\nEOF\n", "\n\t", "\n "];
const RARE = ["\r", "\r\n", "\0", "\x07", "\x1b", "\f", "\x7f", "\x85", "\xa0", "\u2028", "\ufeff", "\uffff", "\ud83d"];
const NUMBER_PARTS = `0 0 0 1 1 1 7 8 59 _ _ _ - + . . e E e+ 0x 0X 0b 0B 0o 0O f p : , inf Inf nan 999 9223372036854775808
FFFFFFFFFFFFFFFF 2026-1-2 2026-01-31T1:2:3 2026-01-31t10:00:00 Z +01:00 y N yes On OFF Null ~ = <<`;

const fragment = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...WORDS.split(/\s+/)) },
  { weight: 6, arbitrary: fc.constantFrom(...MARKS) },
  { weight: 5, arbitrary: fc.constantFrom(...SPACES) },
  { weight: 1, arbitrary: fc.constantFrom(...RARE) },
);

/** Text made of what means something in one format or another. */
export const awkwardText = fc.array(fragment, { maxLength: 4 }).map((parts) => parts.join(""));

/** Text that is a number, a time or a word to some reader of YAML, or very nearly one. */
export const numberLikeText = fc
  .array(fc.constantFrom(...NUMBER_PARTS.split(/\s+/), " "), { minLength: 1, maxLength: 5 })
  .map((parts) => parts.join(""));
