import fc from "fast-check";
import { expect, test } from "vitest";
import { matcherOf, replaceMatches } from "../../../src/clojure/regex/engine.js";
import { JavaException } from "../../../src/clojure/runtime/exceptions.js";
import { format } from "../../../src/clojure/text/format.js";
import { BigDecimal } from "../../../src/edn/numbers.js";
import { Char, type Value } from "../../../src/edn/values.js";
import { fuzzRuns } from "../../support/mutate.js";
import { withInterpreter } from "../evaluate.js";

const RUNS = fuzzRuns(3000);

function textFrom(parts: readonly string[], maxLength: number): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...parts), maxLength });
}

function expectTextOrException(work: () => string): void {
  let outcome: unknown;
  try {
    outcome = work();
  } catch (caught) {
    outcome = caught;
  }
  expect(outcome).toSatisfy((found) => typeof found === "string" || found instanceof JavaException);
}

test("any pattern and replacement end in text or a Clojure exception", () => {
  const pattern = textFrom([..."ab🚀[]^-()?*+{}1,|\\$.dpkuxQE<>=!: ", "&&", "(?x)", "(?<", "\\p{"], 10);
  const property = fc.property(
    pattern,
    textFrom([..."ab1🚀\n"], 8),
    textFrom([..."$\\{}a01"], 4),
    (regex, text, by) => {
      expectTextOrException(() => replaceMatches(matcherOf(regex, text), by, Number.POSITIVE_INFINITY));
    },
  );
  withInterpreter(() => fc.assert(property, RUNS));
});

test("any format and argument end in text or a Clojure exception", () => {
  const decimal = fc.tuple(fc.bigInt(), fc.integer({ min: -30, max: 30 })).map((parts) => new BigDecimal(...parts));
  const value = fc.oneof(fc.double(), fc.bigInt(), decimal, fc.constantFrom<Value>(null, "a", true, Char.of("c")));
  const property = fc.property(
    textFrom([..."%-#+ 0,(<$.12"], 4),
    fc.constantFrom(..."sSbcdoxXeEfgGan%q"),
    value,
    (middle, letter, argument) => {
      expectTextOrException(() => format([`%${middle}${letter}`, argument]));
    },
  );
  withInterpreter(() => fc.assert(property, RUNS));
});
