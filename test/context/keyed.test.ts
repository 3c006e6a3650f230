import fc from "fast-check";
import { expect, test } from "vitest";
import { readEdnLayer } from "../../src/context/layer.js";
import { Resolver } from "../../src/context/resolver.js";
import { Source } from "../../src/diagnostics/source.js";
import { printEdn } from "../../src/edn/print.js";
import { Keyword } from "../../src/edn/values.js";
import { createCtx, renderString } from "../../src/index.js";
import { fuzzRuns } from "../support/mutate.js";

const render = (data, template = "{{v}}") => renderString(template, undefined, { data });
const layer = (text) => readEdnLayer(new Source("layer", text));
const plainLayer = (text) => ({ ...layer(text), literal: true });
const open = (layers, mergeBy) => new Resolver(layers, { allowMissing: false, tracks: "use", mergeBy });
const at = (resolver, ...names) =>
  names.reduce((location, name) => resolver.peek(location).child(Keyword.of(name)), resolver.root.location);

// The model: a map is a Map, and a vector an array of them. A `mark` property stands for the mark of that name.
const DELETE = ":porter/delete";
const marked = (values, marks) =>
  fc.tuple(values, fc.constantFrom(...marks)).map(([value, mark]) => Object.assign(value, { mark }));
const { map } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, fc.constantFrom("nil", "1", "2", DELETE), marked(tie("map"), ["", "", "replace"])),
  map: fc.array(fc.tuple(fc.constantFrom(":a", ":b", ":c"), tie("value")), { maxLength: 3 }).map((all) => new Map(all)),
}));
const item = marked(
  fc.tuple(fc.constantFrom('"x"', '"y"', ":z", "7"), map).map(([name, rest]) => new Map([[":name", name], ...rest])),
  ["", "", "", "replace", "delete"],
);
const vector = fc.uniqueArray(item, { maxLength: 4, selector: (each) => each.get(":name") });

function merged(lower, upper) {
  if (!(lower instanceof Map && upper instanceof Map) || upper.mark === "replace") return upper;
  const result = new Map(lower);
  for (const [key, value] of upper) result.set(key, merged(lower.get(key), value));
  return result;
}

function mergedByName(lower, upper) {
  const byName = new Map(upper.length === 0 ? [] : lower.map((each) => [each.get(":name"), each]));
  for (const each of upper) {
    const name = each.get(":name");
    if (each.mark === "delete") byName.delete(name);
    else byName.set(name, merged(byName.get(name), each));
  }
  return [...byName.values()];
}

function withoutDeleted(value) {
  if (!(value instanceof Map)) return value;
  return new Map([...value].filter(([, each]) => each !== DELETE).map(([key, each]) => [key, withoutDeleted(each)]));
}

function written(value) {
  if (Array.isArray(value)) return `[${value.map(written).join(" ")}]`;
  if (!(value instanceof Map)) return value;
  const entries = [...value].map(([key, each]) => `${key} ${written(each)}`);
  return `${value.mark ? `^:${value.mark} ` : ""}{${entries.join(", ")}}`;
}

test("a marked vector merges item by item with those above it", () => {
  fc.assert(
    fc.property(fc.array(vector, { minLength: 1, maxLength: 4 }), (vectors) => {
      const layers = vectors.map((each, index) => `{:v ${index === 0 ? "^{:merge-by :name}" : ""} ${written(each)}}`);
      expect(render(layers)).toBe(written(vectors.reduce(mergedByName, []).map(withoutDeleted)));
    }),
    fuzzRuns(400),
  );
});

test("the option merges as the mark does", () => {
  fc.assert(
    fc.property(fc.array(vector, { minLength: 1, maxLength: 4 }), (vectors) => {
      const layers = vectors.map((each) => plainLayer(`{:v ${written(each)}}`));
      const expected = written(vectors.reduce(mergedByName, []).map(withoutDeleted));
      expect(printEdn(open(layers, ["id", "name"]).root)).toBe(`{:v ${expected}}`);
    }),
    fuzzRuns(400),
  );
});

test("defaults lie below every layer of the map that extends them", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(map, map), { minLength: 1, maxLength: 3 }), fc.nat(), (pairs, dice) => {
      const mark = (index) => (index === dice % pairs.length ? "^{:extends [:d]}" : "");
      const layers = pairs.map(([d, v], index) => `{:d ${written(d)} :v ${mark(index)} ${written(v)}}`);
      const defaults = withoutDeleted(pairs.map(([d]) => d).reduce(merged));
      expect(render(layers)).toBe(written(withoutDeleted(pairs.map(([, v]) => v).reduce(merged, defaults))));
    }),
    fuzzRuns(400),
  );
});

test.each([
  ["merges string keys", '[{"name" 1 "a" 1}]', '[{"name" 1 "b" 2}]', '[{"name" 1, "a" 1, "b" 2}]'],
  ["replaces where an item below lacks the key", "[{:name 1 :a 1} {:b 1}]", "[{:name 1}]", "[{:name 1}]"],
  ["replaces where an item above lacks the key", "[{:name 1 :a 1}]", "[{:name 1} 2]", "[{:name 1} 2]"],
  ["replaces what is no vector", "{:name 1}", "[{:name 1}]", "[{:name 1}]"],
  ["replaces a missing value", "[:nowhere]", "[{:name 1}]", "[{:name 1}]"],
  ["yields to ^:replace", "[{:name 1 :a 1}]", "^:replace [{:name 1}]", "[{:name 1}]"],
  ["yields to ^:append", "[{:name 1}]", "^:append [{:name 1}]", "[{:name 1} {:name 1}]"],
  [
    "reaches nested vectors",
    "[{:name 1 :xs [{:name 2}]}]",
    "[{:name 1 :xs [{:name 3}]}]",
    "[{:name 1, :xs [{:name 2} {:name 3}]}]",
  ],
])("the option %s", (_, lower, upper, expected) => {
  expect(printEdn(open([layer(`{:v ${lower}}`), layer(`{:v ${upper}}`)], ["name"]).root)).toBe(`{:v ${expected}}`);
});

test("in a layer of plain data, a null of Helm's deletes only what is below", () => {
  const upper = plainLayer("{:a :porter/delete-if-below :b :porter/delete-if-below :c :porter/delete}");
  expect(printEdn(open([layer("{:a 1 :c 1}"), upper]).root)).toBe("{:b nil}");
  expect(printEdn(open([upper]).root.get(Keyword.of("a")))).toBe("nil");
});

test("reading an inherited key reads the default, and no other", () => {
  const resolver = open([layer("{:d {:a 1 :b 2} :mid ^{:extends [:d]} {} :v ^{:extends [:mid]} {}}")]);
  resolver.read(at(resolver, "v", "a"));
  resolver.peek(at(resolver, "v", "b"));
  expect([at(resolver, "d", "a").wasRead, at(resolver, "d", "b").wasRead]).toEqual([true, false]);
});

test("thousands of layers need no deep stack", () => {
  const many = (first, each) => [first, ...Array.from({ length: 3000 }, (_, index) => each(index))];
  const count = "{{(count [:v])}}";
  expect(render(many("{:v 0}", () => "{:v (inc super)}"))).toBe("3000");
  const grown = [
    many("{:v {}}", (index) => `{:v {:k${index} 1}}`),
    many("{:v []}", (index) => `{:v ^:append [${index}]}`),
    many("{:v ^{:merge-by :name} []}", (index) => `{:v [{:name ${index}}]}`),
  ];
  for (const layers of grown) expect(render(layers, count)).toBe("3000");
  const overridden = createCtx(null, [], { data: many("{:v 0}", (index) => `{:v ${index}}`) });
  expect(overridden.explain("v").overrode).toHaveLength(3000);
});
