import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Problem } from "../../src/diagnostics/problem.js";
import { Source } from "../../src/diagnostics/source.js";
import { writePieces } from "../../src/formats/formats.js";
import { readDocument } from "../../src/formats/readers/readers.js";
import { fuzzRuns } from "../support/mutate.js";
import { awkwardText } from "./arbitraries.js";
import { outcome, piecesOf } from "./harness.js";
import { PLACES } from "./places.js";

const LAYERS = {
  json: ['{"a": [1, -2.50e3, true, null], "b": {"c": "x\\n\\u00e9"}}', '// c\n{"a": [1,], /* d */}'],
  yaml: [
    "%YAML 1.2\n---\na: &a {x: 1, ? y}\nb:\n  <<: *a\n  c: |2-\n     t\n  d:\n  - !!int '1'\n  - \"x\\n\"\n  - [a: 1]\n",
  ],
  helm: ["a: &a {on: 0x1F, n: ~}\nb: !override\n  <<: [*a]\n  1.5: [!delete {k: 1}]\n---\na: {n: !reset }\n"],
  toml: ['a.b = 1_0.5\n[[t]]\n\'k\' = [0x1, { x = """y""" }] # c\n[t.u]\nd = 2026-01-31 10:00:00Z\n'],
  dotenv: ["# c\nexport A=\"x\ny\" # c\nB = 'z'\nC=d\n"],
};

/** One of `seeds`, with a few stretches replaced by awkward text or by tags. */
function mutations(seeds: readonly string[]): fc.Arbitrary<string> {
  const change = fc.tuple(fc.nat(200), fc.nat(3), fc.oneof(awkwardText, fc.constantFrom("", "§", "¤", "¶")));
  return fc.tuple(fc.constantFrom(...seeds), fc.array(change, { minLength: 1, maxLength: 3 })).map(([seed, changes]) =>
    changes.reduce((text, [position, length, insertion]) => {
      const start = position % (text.length + 1);
      return text.slice(0, start) + insertion + text.slice(start + length);
    }, seed),
  );
}

function expectPlaced(problems: readonly Problem[], text: string): void {
  for (const { span } of problems) {
    expect(span?.source.text).toBe(text);
    expect(span?.start).toBeGreaterThanOrEqual(0);
    expect(span?.start).toBeLessThanOrEqual(text.length);
  }
}

describe("a mutated input gives a result or a placed failure", () => {
  const settings = fuzzRuns(600);

  it.each(Object.keys(PLACES) as (keyof typeof PLACES)[])(
    "as a %s template",
    (format) => {
      const templates = mutations(PLACES[format].map(([template]) => template)).filter((template) => template !== "");
      const property = fc.property(templates, awkwardText, fc.boolean(), (template, value, validate) => {
        const pieces = piecesOf(template, [value, "tame"]);
        const { result, problems } = outcome(() => writePieces(format, pieces, { validate, allowMissing: false }));
        expectPlaced(problems, template);
        expect(result?.text ?? "").not.toContain("\0");
      });
      fc.assert(property, settings);
    },
    60_000,
  );

  it.each(Object.keys(LAYERS) as (keyof typeof LAYERS)[])(
    "as a %s layer",
    (format) => {
      const property = fc.property(mutations(LAYERS[format]), (text) => {
        expectPlaced(outcome(() => readDocument(format, new Source("layer", text, "data"))).problems, text);
      });
      fc.assert(property, settings);
    },
    60_000,
  );
});
