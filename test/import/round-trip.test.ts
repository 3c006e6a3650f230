// Whatever the copies hold, the project gives them back, with no warning.
import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns, mutated } from "../support/mutate.js";
import { imported, importedFile } from "./harness.js";
import { PASSWORD, SAMPLES } from "./samples.js";

const INSERTIONS = [
  ...`"'\\#:=,;$%&<>[]{}|-*!@\`/. \t\n\r0éx😀\ufeff\u00a0\u2028\x1b“`,
  ...["\r\n", "\n\n", "\n  ", "{{", "}}", "{{x}}", "{{else}}", "<%", "{% if a %}", "---\n", "- ", ": ", " # c"],
  ...["true", "no", "null", "007", "1.10", "1e3", "${A}", "env", "secrets", "password=", "://u:p@"],
];
const WORDS = ["1", "80", "0644", "true", "off", "null", "", "a", "shop-b", "x y", "a: b", "it's", "$V", "[1]", "é"];

/** The sample with lines dropped, repeated and moved, and words replaced. The credential's line is only dropped. */
function edited(sample) {
  const edit = fc.record({ kind: fc.nat(4), at: fc.nat(), to: fc.nat(), word: fc.constantFrom(...WORDS) });
  return fc.array(edit, { maxLength: 5 }).map((edits) => {
    const lines = sample.split(/(?<=\n)/);
    for (const { kind, at, to, word } of edits) {
      const index = at % Math.max(lines.length, 1);
      const line = lines[index] ?? "";
      if (/password|token|Zq7/i.test(line)) continue;
      if (kind === 0) lines.splice(index, 1);
      else if (kind === 1) lines.splice(index, 0, line);
      else lines[index] = line.replace(to % 2 ? /[\w.-]+(?=\W*$)/ : /(?<=[=:>] ?\W?)[\w.-]+/, () => word);
    }
    return lines.join("");
  });
}

const withLineEnds = (texts) =>
  fc.tuple(texts, fc.nat(9)).map(([text, kind]) => {
    if (kind === 0) return text.replaceAll("\n", "\r\n");
    if (kind === 1) return `\ufeff${text}`;
    return kind === 2 ? text.trimEnd() : text;
  });
const copiesOf = (texts) => fc.array(withLineEnds(texts), { minLength: 1, maxLength: 3 });

test.each(Object.entries(SAMPLES))("%s comes back after any damage", (name, sample) => {
  const property = fc.property(copiesOf(mutated([sample], INSERTIONS)), (texts) => {
    // An edit may cut a character in two, which no file could hold.
    importedFile(name, ...texts.map((text) => text.toWellFormed()));
  });
  fc.assert(property, fuzzRuns(10));
});

test.each(Object.entries(SAMPLES))(
  "%s comes back after edits, and its credential is in no shared file",
  (name, sample) => {
    const property = fc.property(copiesOf(edited(sample)), (texts) => {
      expect(importedFile(name, ...texts).committed).not.toContain(PASSWORD);
    });
    fc.assert(property, fuzzRuns(10));
  },
);

test("any text comes back, in any number of environments", () => {
  const text = fc.array(fc.constantFrom(...INSERTIONS), { maxLength: 12 }).map((parts) => parts.join(""));
  const property = fc.property(
    fc.constantFrom(...Object.keys(SAMPLES)),
    fc.array(text, { minLength: 1, maxLength: 6 }),
    (name, texts) => {
      imported(Object.fromEntries(texts.map((each, index) => [`e${index}`, { [name]: each }])));
    },
  );
  fc.assert(property, fuzzRuns(100));
});
