import fc from "fast-check";
import { expect, test } from "vitest";
import { renderString } from "../../src/index.js";
import { fuzzRuns } from "../support/mutate.js";

// The model: a map is a Map whose `replace` property stands for ^:replace.
const DELETE = ":porter/delete";
const key = fc.constantFrom(":a", ":b", ":c", '"a"', "1", "10", '"__proto__"', ":constructor");
const { map } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.constantFrom("nil", "false", "7", '"s"', "[1 2]", DELETE), tie("marked")),
  marked: fc.tuple(tie("map"), fc.nat(4)).map(([each, dice]) => Object.assign(each, { replace: dice === 0 })),
  map: fc.array(fc.tuple(key, tie("value")), { maxLength: 5 }).map((entries) => new Map(entries)),
}));

function merged(lower, upper) {
  if (!(lower instanceof Map && upper instanceof Map) || upper.replace) return upper;
  const result = new Map(lower);
  for (const [name, value] of upper) result.set(name, merged(lower.get(name), value));
  return result;
}

function written(value) {
  if (!(value instanceof Map)) return value;
  return `${value.replace ? "^:replace " : ""}{${[...value].map(([name, item]) => `${name} ${written(item)}`).join(" ")}}`;
}

function printed(value) {
  if (!(value instanceof Map)) return value;
  const kept = [...value].filter(([, item]) => item !== DELETE);
  return `{${kept.map(([name, item]) => `${name} ${printed(item)}`).join(", ")}}`;
}

test("layers merge key by key in first-seen order, whatever the keys are", () => {
  fc.assert(
    fc.property(fc.array(map, { minLength: 1, maxLength: 4 }), (layers) => {
      expect(renderString("{{.}}", undefined, { data: layers.map(written) })).toBe(printed(layers.reduce(merged)));
    }),
    fuzzRuns(1000),
  );
});
