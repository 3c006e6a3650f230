// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are Compose's own variables
import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeValue } from "../../src/formats/formats.js";
import { fuzzRuns } from "../support/mutate.js";
import { hasProgram } from "../support/shell.js";
import { awkwardText } from "./arbitraries.js";
import { edn, outcome, problemsOf, write } from "./harness.js";
import { withValues } from "./places.js";
import { composeEnvironments } from "./real-readers.js";

test.each([
  ["§: § # §\n", "a$b: a$$b # a$b\n"],
  ["? §\n: §\n", "? a$b\n: a$$b\n"],
  ["k: {§, x§: [§, '§']}\n", "k: {a$b, xa$b: [a$$b, 'a$$b']}\n"],
  ["k: | # §\n  $HOME §\n", "k: | # a$b\n  $HOME a$$b\n"],
  ["- §=§\n- ¶\n", "- a$$b=a$$b\n- a$b\n"],
  ["k: $$§ ${A:-§}\n", "k: $$a$$b ${A:-a$$b}\n"],
])("a value's $ is doubled, and no other, in %j", (template, expected) => {
  expect(write("compose", template, "a$b")).toBe(expected);
});

test("in a collection, the $ of values is doubled", () => {
  const value = edn('{"$k" ["$v" :a$b 1.10 nil]}');
  expect(write("compose", "k: §", value)).toBe("k: {$k: [$$v, a$$b, 1.10, null]}");
  expect(write("compose", "k: '§'", edn('{"$k" 1}'))).toBe(`k: '{"$$k" 1}'`);
  expect(encodeValue("compose", value)).toBe("$k:\n  - $$v\n  - a$$b\n  - 1.10\n  - null\n");
});

test.each([
  ["k: $§", "HOME", "1:5"],
  ["k: $§", "$", "1:5"],
  ["k: $§{A}", "", "1:5"],
  ["k: $A§", "b", "1:6"],
  ["k: ${A_§}", "b:-c", "1:8"],
  ["k: ${A:-§}", "}", "1:9"],
])("%j cannot hold %j", (template, value, place) => {
  expect(problemsOf(() => write("compose", template, value))).toEqual([
    expect.stringMatching(`^unsafe-place ${place}`),
  ]);
});

/** Each is the `environment` of a service, with what Compose must then see. */
const PLACES = [
  ["K: §", { K: "§" }],
  ["K: a§§ # §", { K: "a§§" }],
  ['K: "§{SET}§"', { K: "§{SET}§" }],
  ["K: '§ $SET §'", { K: "§ set §" }],
  ["K: |-\n        §\n        ${SET}§", { K: "§\nset§" }],
  ["K: >-\n        §\n        b", { K: "§ b" }],
  ["{K: §, L: x§}", { K: "§", L: "x§" }],
  ["- K=§", { K: "§" }],
  ["[K=§]", { K: "§" }],
  ["K: $§", { K: "$§" }],
  ["K: $$§", { K: "$§" }],
  ["K: $SET§", { K: "set§" }],
  ["K: ${UNSET:-§}§", { K: "§§" }],
  ["K: ${UNSET:-${UNSET-a§}§} § ${SET}", { K: "a§§ § set" }],
  ["K: ${SET:-§}.", { K: "set." }],
];

test.runIf(hasProgram("docker-compose"))(
  "Compose reads back any text that is not refused at its tag",
  () => {
    const text = fc.tuple(awkwardText, fc.constantFrom("", "", "$", "$$", "${SET}")).map((parts) => parts.join(""));
    const services = [];
    const expected = {};
    for (const [template, environment] of PLACES) {
      const { seed, numRuns } = fuzzRuns(40);
      const before = services.length;
      for (const values of fc.sample(fc.tuple(text, text), { seed: seed + before, numRuns })) {
        const name = `s${services.length}`;
        const service = `  ${name}:\n    image: x\n    environment:\n      ${template}\n`;
        const { result, problems } = outcome(() => write("compose", service, ...values));
        expect(problems.filter(({ code }) => code !== "unsafe-place")).toEqual([]);
        if (result === undefined) continue;
        services.push(result);
        expected[name] = withValues(environment, values);
      }
      expect(services.length - before, template).toBeGreaterThan(numRuns / 5);
    }
    expect(composeEnvironments({ "compose.yaml": `services:\n${services.join("")}` })).toEqual(expected);
  },
  60_000,
);
