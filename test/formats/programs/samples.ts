// Lines with generated values in them, for a real program to read back in one run.
import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect } from "vitest";
import { fuzzRuns } from "../../support/mutate.js";
import { outcome, write } from "../harness.js";

const WORDS = String.raw`plain a END x1 default on 1.10 0644 for null $host $$ $ % %% %h 50% \\ \n \t \x41 \; */ /* // ]] --
  grüße 世界 🙂 <<END ~}`;
const MARKS = [..."!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", "${", "%{", "$${", "${x}", " #", " ;"];
const SPACES = [" ", " ", "  ", "\n", "\n\n", "\t", "\nEND\n", "\n  END", "\n "];
const RARE = ["\r", "\r\n", "\0", "\x07", "\x1c", "\f", "\x7f", "\x85", "\xa0", "\u2028", "\ufeff", "\uffff", "\ud83d"];

const fragment = fc.oneof(
  { weight: 7, arbitrary: fc.constantFrom(...WORDS.split(/\s+/)) },
  { weight: 7, arbitrary: fc.constantFrom(...MARKS) },
  { weight: 3, arbitrary: fc.constantFrom(...SPACES) },
  { weight: 1, arbitrary: fc.constantFrom(...RARE, "e\u0301") },
);
export const awkwardText = fc.array(fragment, { maxLength: 3 }).map((parts) => parts.join(""));

/**
 * Writes each of `places` with many values. A place is a template, in which K is a key of its own, and what must be
 * read back, in which each § is the next value. Values that are refused at their tags are left out.
 */
export function samplesOf(format, places, runs = 60) {
  const pairs = fc.sample(fc.tuple(awkwardText, awkwardText), fuzzRuns(runs));
  return places.flatMap(([template, meaning], place) => {
    const samples = pairs.flatMap((values, index) => {
      const key = `k${place}x${index}`;
      const { result, problems } = outcome(() => write(format, template.replaceAll("K", key), ...values));
      expect(
        problems.filter(({ code, span }) => code !== "unsafe-place" || span.source.text[span.start] !== "§"),
      ).toEqual([]);
      let next = 0;
      const fill = (text) => text.replaceAll("§", () => values[next++ % 2]);
      const want = Array.isArray(meaning) ? meaning.map(fill) : fill(meaning);
      return result === undefined ? [] : [{ key, text: result, want }];
    });
    expect(samples.length, `values that ${template} takes`).toBeGreaterThan(pairs.length / 10);
    return samples;
  });
}

export const textOf = (samples) => samples.map(({ text }) => `${text}\n`).join("");

/** `read` has what the program found under each key. */
export function expectReadBack(samples, read) {
  const wrong = samples.filter(({ key, want }) => JSON.stringify(read[key]) !== JSON.stringify(want));
  expect(wrong.slice(0, 8).map((sample) => ({ ...sample, got: read[sample.key] }))).toEqual([]);
  expect(Object.keys(read)).toHaveLength(samples.length);
}

/** What the program prints. It must succeed. */
export function ask(folder, [program, ...args], options = {}) {
  const run = spawnSync(program, args, { cwd: folder.path("."), encoding: "utf8", maxBuffer: 2 ** 30, ...options });
  expect(run.status, run.stderr.slice(-2000)).toBe(0);
  return run.stdout;
}
