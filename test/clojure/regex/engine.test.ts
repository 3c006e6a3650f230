import fc from "fast-check";
import { expect, test } from "vitest";
import { matcherOf } from "../../../src/clojure/regex/engine.js";
import { fuzzRuns } from "../../support/mutate.js";
import { withInterpreter } from "../evaluate.js";

// Java and JavaScript agree on where such patterns match, as long as no repeated part can be empty.
const { pattern } = fc.letrec<{ pattern: string; piece: string; atom: string }>((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom("a", "b", ".", "[ab]", "[^a]", "\\d", "\\w"),
    tie("pattern").map((inner) => `(${inner})`),
  ),
  piece: fc
    .tuple(
      fc.constantFrom("", "", "\\b", "(?=a)", "(?!b)", "(?<=a)", "(?<!b)", "c?", "a*", "b*?"),
      tie("atom"),
      fc.constantFrom("", "", "+", "+?", "{2}", "{1,2}", "{1,2}?"),
    )
    .map((parts) => parts.join("")),
  pattern: fc.tuple(tie("piece"), fc.constantFrom("", "|"), tie("piece")).map((parts) => parts.join("")),
}));

test("matches are where JavaScript's engine finds them", () => {
  const text = fc.string({ unit: fc.constantFrom(..."aabbc1 "), maxLength: 10 });
  const property = fc.property(pattern, text, (source, subject) => {
    const matcher = matcherOf(source, subject);
    const found: [number, string | null][] = [];
    while (matcher.find()) found.push([matcher.start(), matcher.group()]);
    expect(found).toEqual(Array.from(subject.matchAll(new RegExp(source, "g")), (match) => [match.index, match[0]]));
  });
  withInterpreter(() => fc.assert(property, fuzzRuns(1500)));
});
