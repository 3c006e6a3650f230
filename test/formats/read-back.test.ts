import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzRuns } from "../support/mutate.js";
import { awkwardText } from "./arbitraries.js";
import { outcome, write } from "./harness.js";
import { PLACES, withValues } from "./places.js";
import { READERS } from "./readers.js";

/** Other values for each place; and fewer where a reading costs a process. */
function pairsFor(template: string): [string, string][] {
  const { seed, numRuns } = fuzzRuns(/\$\(|`/.test(template) ? 25 : 100);
  return fc.sample(fc.tuple(awkwardText, awkwardText), { seed: seed + template.length, numRuns });
}

describe.each(Object.keys(PLACES) as (keyof typeof PLACES)[])(
  "any text reads back from %s, or fails at its tag",
  (format) => {
    it.each(PLACES[format])(
      "%j",
      (template, expected) => {
        const runs = pairsFor(template).map((values) => ({
          values,
          ...outcome(() => write(format, template, ...values)),
        }));
        for (const { values, problems } of runs) {
          for (const { code, span, message } of problems) {
            expect([code, template[span?.start ?? -1]], JSON.stringify([values, message])).toEqual([
              "unsafe-place",
              "§",
            ]);
          }
        }

        const written = runs.filter((run) => run.result !== undefined);
        expect(written.length).toBeGreaterThan(runs.length / 2);
        // Through UTF-8, as a file would be.
        const readings = READERS[format](written.map((run) => Buffer.from(run.result ?? "").toString()));
        written.forEach(({ values, result }, index) => {
          for (const reading of readings[index] ?? [undefined]) {
            expect(reading, JSON.stringify([values, result])).toEqual(withValues(expected, values));
          }
        });
      },
      60_000,
    );
  },
);
