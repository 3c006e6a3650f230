// The persistent collections against plain arrays and maps. Every earlier version must stay as it was.

import fc from "fast-check";
import { expect, test } from "vitest";
import { assoc, conj, dissoc, pop } from "../../src/clojure/data/change.js";
import { compare } from "../../src/clojure/data/compare.js";
import { toArray } from "../../src/clojure/data/sequence.js";
import { SortedMap } from "../../src/clojure/data/sorted-map.js";
import { subVector } from "../../src/clojure/data/vector.js";
import { ArrayVector, EMPTY_MAP } from "../../src/edn/collections.js";
import type { EdnMap, EdnVector, Value } from "../../src/edn/values.js";
import { fuzzRuns } from "../support/mutate.js";

const SETTINGS = fuzzRuns(40);

test("a vector behaves as an array, across the sizes where its trie grows", () => {
  const change = fc.tuple(fc.constantFrom("push", "push", "pop", "set", "slice"), fc.nat(70));
  const property = fc.property(
    fc.constantFrom(0, 30, 1020, 32_790),
    fc.array(change, { maxLength: 12 }),
    (size, changes) => {
      let model: Value[] = Array.from({ length: size }, (_, index) => index);
      let vector: EdnVector = new ArrayVector(model);
      const versions: [EdnVector, Value[]][] = [];
      for (const [kind, amount] of changes) {
        model = [...model];
        for (let turn = 0; turn < amount; turn++) {
          const index = (turn * 7919) % model.length;
          if (kind === "push") vector = conj(vector, model.push(model.length + 1)) as EdnVector;
          if (kind === "pop" && model.pop() !== undefined) vector = pop(vector) as EdnVector;
          if (kind === "slice" && turn === 0 && model.shift() !== undefined) vector = subVector(vector, 1, vector.size);
          if (kind !== "set" || model.length === 0) continue;
          model[index] = -turn;
          vector = assoc(vector, BigInt(index), -turn) as EdnVector;
        }
        versions.push([vector, model]);
      }
      for (const [version, items] of versions) {
        const listed = version.toArray();
        expect([version.size, listed.length, version.nth(items.length)]).toEqual([
          items.length,
          items.length,
          undefined,
        ]);
        expect(items.findIndex((item, index) => item !== version.nth(index) || item !== listed[index])).toBe(-1);
      }
    },
  );
  fc.assert(property, SETTINGS);
});

/** Keys that differ in their high bits alone, and keys whose hashes are the same. */
const keys = fc.oneof(
  fc.bigInt(0n, 40n),
  fc.bigInt(0n, 7n).map((number) => number << 28n),
  fc.bigInt(0n, 7n).map((number) => (number << 32n) | number),
);
const runs = fc.array(fc.tuple(fc.boolean(), fc.array(keys, { maxLength: 60, size: "max" })), { maxLength: 10 });

test.each<[string, EdnMap, (entries: [bigint, number][]) => [bigint, number][]]>([
  ["a map keeps the order of a JavaScript Map", EMPTY_MAP, (entries) => entries],
  [
    "a sorted map keeps its keys in order",
    new SortedMap(compare),
    (entries) => entries.sort(([a], [b]) => Number(a - b)),
  ],
])("%s", (_name, empty, inOrder) => {
  const property = fc.property(runs, (changes) => {
    let map = empty;
    const model = new Map<bigint, number>();
    const versions = changes.map(([adds, batch], turn) => {
      for (const key of batch) {
        map = (adds ? assoc(map, key, turn) : dissoc(map, key)) as EdnMap;
        if (adds) model.set(key, turn);
        else model.delete(key);
      }
      return { map, model: new Map(model), batch };
    });
    for (const version of versions) {
      const entries = inOrder([...version.model]);
      expect(version.map.size).toBe(entries.length);
      expect(version.map.entries()).toEqual(entries);
      expect(toArray(version.map).map(toArray)).toEqual(entries);
      expect(version.batch.map((key) => version.map.get(key))).toEqual(
        version.batch.map((key) => version.model.get(key)),
      );
    }
  });
  fc.assert(property, SETTINGS);
});
