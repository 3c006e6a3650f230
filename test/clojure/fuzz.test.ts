// Whatever the arguments, a call gives a value or a failure: never a JavaScript error, and never a hang.

import fc from "fast-check";
import { expect, test } from "vitest";
import { builtinNames, builtinVar } from "../../src/clojure/registry.js";
import { Failure } from "../../src/diagnostics/problem.js";
import { fuzzRuns } from "../support/mutate.js";
import { evaluateValue } from "./evaluate.js";

const VALUES = `nil;true;0;1;-1;2.5;##Inf;##NaN;1/2;99999999999999999999N;"";"ab";\\a;:a;:a/b;'a;'user;[];[1 2];[[:a 1]];();'(1 2)
  {};{:a 1};#{1};(range);(sorted-map 1 2);(sorted-set 1);(map inc [1]);inc;list;(constantly ##Inf);(map inc);(atom 1);#'inc
  (transient []);(object-array 1);(ex-info "a" {});String;(reduced 1);#inst "2020-01-01T10";#inst "2021";(first {:a 1})`;

const FORMS = `nil;1;"a";a;b;&;:as;:let;:>>;[];[a];[a 1];[& a];[a &];[[a] b];[{:keys a} 1];[{a :a :or 1} 1];[:when 1];();(a);([a] a)
  (inc 1);{};{:pre 1};(recur);(catch);(catch Exception e);(finally);(:require 1);(:require [a :as]);(:import 1);String;~a;~@a;\`a`;

const MACROS = builtinNames("clojure.core").filter((name) => builtinVar("clojure.core", name)?.isMacro);
const SPECIAL_FORMS = "quote if do let* loop* recur case* fn* letfn* def var set! throw try . new".split(" ");

function fuzz(names: readonly string[], pieces: string, numRuns: number): void {
  const args = fc.array(fc.constantFrom(...pieces.split(/;|\n +/)), { maxLength: 4 });
  const property = fc.property(fc.constantFrom(...names), args, (name, given) => {
    try {
      evaluateValue(`(${name} ${given.join(" ")})`, { limits: { steps: 2000 } });
    } catch (caught) {
      expect(caught).toBeInstanceOf(Failure);
    }
  });
  fc.assert(property, fuzzRuns(numRuns));
}

test("functions, with any values", () => {
  const namespaces = ["core", "string", "set", "walk", "edn", "math"].map((name) => `clojure.${name}`);
  const functionsOf = (namespace) => builtinNames(namespace).filter((name) => !MACROS.includes(name));
  const names = namespaces.flatMap((namespace) => functionsOf(namespace).map((name) => `${namespace}/${name}`));
  fuzz(names, VALUES, 8000);
});

test("macros and special forms, with any forms", () => {
  fuzz([...SPECIAL_FORMS, ...MACROS], FORMS, 3000);
});
