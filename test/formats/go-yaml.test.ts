// What porter writes for go-yaml, and how it reads Helm's values, judged by Helm and kubectl.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Source } from "../../src/diagnostics/source.js";
import { ArrayMap } from "../../src/edn/collections.js";
import { printEdn } from "../../src/edn/print.js";
import { encodeValue } from "../../src/formats/formats.js";
import { readDocument } from "../../src/formats/readers/readers.js";
import { fuzzRuns } from "../support/mutate.js";
import { hasProgram } from "../support/shell.js";
import { awkwardText, numberLikeText } from "./arbitraries.js";
import { outcome, write } from "./harness.js";
import { PLACES, withValues } from "./places.js";
import { composeEnvironments, helmValues, kubectlSpec } from "./real-readers.js";

const TIMEOUT = 60_000;
const numberLikes = (count) => [...new Set(fc.sample(numberLikeText, fuzzRuns(count)))];
const indented = (text, width) => text.replace(/^(?=[^\r\n])/gm, " ".repeat(width));
const readHelm = (text) => readDocument("helm", new Source("values.yaml", text, "data")).form;

test("text that only go-yaml takes for a number or a time is quoted, and text that is near to it is not", () => {
  const typed = ["1e1_0", "0_b1", "-_1", "0b-1", "0o+7", "0_x_f", ".1e1_0", "1_e_1", "2026-01-31 10:00:00,5"];
  expect(typed.map((text) => write("yaml", "§", text))).toEqual(typed.map((text) => `"${text}"`));
  const plain = ["_1", "1_x", "0_b2", "1e9_99", "-_", "1,5", "1.2.3", "10m"];
  expect(plain.map((text) => write("yaml", "§", text))).toEqual(plain);
});

describe("text that is like a number stays text", () => {
  const texts = numberLikes(6000);
  const document = () => encodeValue("yaml", new ArrayMap(texts, texts));
  const expected = Object.fromEntries(texts.map((text) => [text, text]));

  test.runIf(hasProgram("helm"))("to Helm", () => expect(helmValues(document())).toEqual(expected), TIMEOUT);

  test.runIf(hasProgram("kubectl"))(
    "to kubectl",
    () => {
      expect(kubectlSpec(indented(document(), 2))).toEqual(expected);
    },
    TIMEOUT,
  );

  test.runIf(hasProgram("docker-compose"))(
    "to Compose",
    () => {
      const names = texts.map((_, index) => `K${index}`);
      const variables = indented(encodeValue("compose", new ArrayMap(names, texts)), 6);
      const { a } = composeEnvironments({
        "compose.yaml": `services:\n  a:\n    image: x\n    environment:\n${variables}`,
      });
      expect(names.map((name) => a[name])).toEqual(texts);
    },
    TIMEOUT,
  );
});

test.runIf(hasProgram("helm"))(
  "Helm reads back any text from any place",
  () => {
    const entries = [];
    const expected = {};
    for (const [template, reading] of PLACES.yaml.filter(([template]) => !template.startsWith("---"))) {
      const { seed, numRuns } = fuzzRuns(30);
      for (const values of fc.sample(fc.tuple(awkwardText, awkwardText), { seed: seed + entries.length, numRuns })) {
        const key = `k${entries.length}`;
        const { result } = outcome(() => write("yaml", `${key}:\n${indented(template, 2)}`, ...values));
        if (result === undefined) continue;
        entries.push(result.endsWith("\n") ? result : `${result}\n`);
        expected[key] = withValues(reading, values);
      }
    }
    expect(entries.length).toBeGreaterThan(1000);
    expect(helmValues(entries.join(""))).toEqual(expected);
  },
  TIMEOUT,
);

describe("a helm layer", () => {
  const asJson = (text) => JSON.parse(encodeValue("json", readHelm(text)));
  const SAMPLES = [
    ["a: [y, Off, yEs, 'no', !!bool on, !!str on]", '{:a [true false "yEs" "no" true "on"]}'],
    ["a: [0644, 1.10, 1_000, 0b11, -0x1F, 1:30, 2026-01-31]", '{:a [0644 1.10 1000 3 -31 "1:30" "2026-01-31"]}'],
    ["on: 1\n'no': 2\n0x10: 3\n1.10: 4\n1e6: 5", "{:true 1, :no 2, :16 3, :1.1 4, :1e+06 5}"],
    ["a: {b: 1}\nc: 2\na: {d: 3}", "{:a {:d 3}, :c 2}"],
    ["a: {x: 1, <<: [{x: 2, z: 2}, {x: 3}], z: 4}", "{:a {:x 2, :z 4}}"],
    ["a: {b: 1}\nc: {d: 1}\n---\na: {e: 2}\nc: 3\n---\nc: {f: 4}", "{:a {:b 1, :e 2}, :c {:f 4}}"],
  ];

  test.each(SAMPLES)("reads %j", (text, expected) => {
    expect(printEdn(readHelm(text))).toBe(expected);
  });

  test("has a null delete its key, but not inside a list", () => {
    expect(printEdn(readHelm("a: &a {b: ~}\nc: [null, *a]\nd:"))).toBe(
      "{:a {:b :porter/delete-if-below}, :c [nil {:b nil}], :d :porter/delete-if-below}",
    );
  });

  test.runIf(hasProgram("helm"))(
    "has the values that Helm gives its templates",
    () => {
      for (const [text] of SAMPLES) expect(asJson(text)).toEqual(helmValues(text));
      // Helm refuses an infinite number, and a key that is null or beyond 63 bits.
      const scalars = numberLikes(6000).filter(
        (text) => !/^[ ,]|[ :]$|: |^-( |$)|^(---|\.\.\.)|^[-+]?\.(inf|nan)$/i.test(text),
      );
      const keys = scalars.filter((text) => !/^(~|Null|<<)$|FFFF|92233/.test(text));
      const text = [...scalars.map((scalar) => `- ${scalar}\n`), ...keys.map((key) => `- ${key}: 1\n`)].join("");
      const withoutMinusZero = (data) => JSON.parse(JSON.stringify(data));
      expect(withoutMinusZero(asJson(`a:\n${text}`))).toEqual(withoutMinusZero(helmValues(`a:\n${text}`)));
    },
    TIMEOUT,
  );
});
