// What a run remembers from one YAML output or document must never change another's result.
import fc from "fast-check";
import { expect, it } from "vitest";
import { writePieces } from "../../src/formats/formats.js";
import { FormatMemory } from "../../src/formats/memory.js";
import { canBePlain } from "../../src/formats/yaml/scalars.js";
import { fuzzRuns } from "../support/mutate.js";
import { described, edn, outcome, piecesOf, problemsOf, write } from "./harness.js";

/** Gives a new, empty cache each time that a cache is asked, so nothing is ever found in one. */
class NoMemory extends FormatMemory {
  override of(Kind) {
    return new Proxy(new Kind(), { get: (_, name) => bound(new Kind(), name), set: () => true });
  }
}

function bound(cache, name) {
  return typeof cache[name] === "function" ? cache[name].bind(cache) : cache[name];
}

const LINES = [
  ...["a: §", "b: §", "§: 1", "- §", "  - x§", "  c: ¤", 'd: "§"', "e: '§ §'", "f: [§, {§: 1}]", "# §", "g: |", "  §"],
  ...["h: &§ 1", "i: *§", "j: !!int §", "k: !!str §", "? §", "l: ¶", "m: >- §", 'n: "', "o: [", "]", "--- §", "..."],
];
const VALUES = ["a", "b", "word-1", "true", "1.10", "x: y", "$a", "two\nlines", "", '"', 1n, null, edn("{:a [1]}")];

const document = fc.array(fc.constantFrom(...LINES), { minLength: 1, maxLength: 4 }).map((lines) => lines.join("\n"));
const template = fc
  .tuple(document, document, fc.array(fc.nat(1), { minLength: 1, maxLength: 4 }))
  .map(([first, second, order]) => order.map((which) => `---\n${which ? first : second}\n`).join(""));
const values = fc.array(fc.constantFrom(...VALUES), { minLength: 1, maxLength: 5 });

function resultOf(format, text, given, memory) {
  const pieces = piecesOf(text, given);
  const { result, problems } = outcome(() =>
    writePieces(format, pieces, { validate: true, allowMissing: false, memory }),
  );
  return { result, problems: problems.map((problem) => [described(problem), problem.help, problem.secret]) };
}

it("remembered and fresh results agree: the text, its secret ranges, the errors and their places", () => {
  const memory = new FormatMemory();
  const seen = { written: 0, refused: 0 };
  const outputs = fc.array(values, { minLength: 2, maxLength: 3 });
  const property = fc.property(fc.constantFrom("yaml", "compose"), template, outputs, (format, text, eachValues) => {
    for (const given of eachValues) {
      const fresh = resultOf(format, text, given, new NoMemory());
      expect(resultOf(format, text, given, memory)).toEqual(fresh);
      seen[fresh.result ? "written" : "refused"]++;
    }
  });
  fc.assert(property, fuzzRuns(1000));
  expect(Math.min(seen.written, seen.refused)).toBeGreaterThan(100);
});

it("a document is written the same wherever it stands in a stream", () => {
  const property = fc.property(document, fc.constantFrom(...VALUES), (text, value) => {
    const one = `---\n${text}\n`;
    const alone = outcome(() => write("yaml", one, value)).result;
    expect(outcome(() => write("yaml", one.repeat(3), value)).result).toBe(alone?.repeat(3));
  });
  fc.assert(property, fuzzRuns(500));
});

it("a quote that is left open ends with its document", () => {
  expect(problemsOf(() => write("yaml", 'a: "§\n---\nb: "§"\n', "x"))).toEqual([
    "unsafe-place 1:5 this tag stands after a quote that is never closed",
  ]);
});

it("a long word is still quoted where YAML would read it as something else", () => {
  const typed = ["e1234567", "E+123456", "1234567", "0x123456", "2026-01-31", "abcdef:", "abcdef #g", "FALSE"];
  expect(typed.filter((text) => canBePlain(text, false))).toEqual([]);
});
