import fc from "fast-check";

/** One of `samples` after a few edits, each of which cuts some text and puts in one of `insertions`. */
export function mutated(samples, insertions) {
  const edit = fc.record({ at: fc.nat(), cut: fc.nat(4), put: fc.constantFrom("", ...insertions) });
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 4 })).map(([sample, edits]) =>
    edits.reduce((text, { at, cut, put }) => {
      const start = at % (text.length + 1);
      return text.slice(0, start) + put + text.slice(start + cut);
    }, sample),
  );
}

/** `FUZZ_RUNS=100000 FUZZ_SEED=7` makes a longer, different run. */
export function fuzzRuns(numRuns) {
  return { seed: Number(process.env.FUZZ_SEED ?? 20_261), numRuns: Number(process.env.FUZZ_RUNS ?? numRuns) };
}
