import { expect, test } from "vitest";
import { Source } from "../../src/diagnostics/source.js";
import { evaluate, problemOf } from "./evaluate.js";

const util = `(ns my.util "Doc." {:author "a"} (:gen-class))
  (set! *warn-on-reflection* true)
  (defn- hidden [] :hidden)
  (defn shown [] (hidden))
  (def key ::own)
  (defmacro twice [form] \`[(shown) ~form ~form])`;

test.each([
  ["(:require [my.util :as u])", "(u/shown)", ":hidden"],
  ["(:require [my.util :refer [shown]])", "(shown)", ":hidden"],
  ["(:require [my.util :refer :all])", "[key (twice 1)]", "[:my.util/own [:hidden 1 1]]"],
  ["(:require [my.util :refer [shown] :rename {shown s}])", "(s)", ":hidden"],
  ["(:require (my [util :as u]) :reload)", "(#'u/hidden)", ":hidden"],
  ["(:require my.util)", "(my.util/shown)", ":hidden"],
  ["(:require [not.loaded :as-alias n])", "[::n/a ::b]", "[:not.loaded/a :h/b]"],
  ["(:use [clojure.string :only [trim]])", '(trim " a")', '"a"'],
  ["(:refer-clojure :exclude [inc])", "(resolve 'clojure.core/inc)", "#'clojure.core/inc"],
  ["(:import (java.net URLEncoder) java.io.File)", '(URLEncoder/encode "a b" "UTF-8")', '"a+b"'],
  ["(:require [clojure.java.io :as io])", '(clojure.string/trim "a ")', '"a"'],
])("(ns h %s) %s", (clause, code, expected) => {
  const helpers = { h: `(ns h ${clause}) (defn f [] ${code})`, "my.util": util };
  expect(evaluate("(h/f)", { helpers })).toBe(expected);
});

test("a macro's expansion means the same whatever the helper has redefined", () => {
  const h = "(ns h) (def get 1) (def nth 2) (def seq 3) (defn f [{:keys [a]} [b & c]] (for [x c] [a b x]))";
  expect(evaluate("(h/f {:a 1} [2 3])", { helpers: { h } })).toBe("([1 2 3])");
});

test("a private var cannot be used from elsewhere", () => {
  expect(problemOf("(my.util/hidden)", { helpers: { "my.util": util } }).message).toBe("my.util/hidden is private");
});

test("a helper file has no ctx, and no aliases that it did not ask for", () => {
  expect(problemOf("1", { helpers: { h: "(ns h) (defn f [] ctx)" } }).code).toBe("unknown-symbol");
  expect(problemOf("1", { helpers: { h: "(ns h) (defn f [] (str/join []))" } }).code).toBe("unknown-symbol");
});

test("a helper comes before the alias of the same name", () => {
  expect(evaluate("(math/area)", { helpers: { math: "(ns math) (defn area [] 4)" } })).toBe("4");
});

test("namespaces that require each other are a cycle", () => {
  const problem = problemOf("1", { helpers: { a: "(ns a (:require b))", b: "(ns b (:require a))" } });
  expect(problem).toMatchObject({ code: "cycle", message: expect.stringContaining("a → b → a") });
  expect(problem.span?.source.name).toBe("b.clj");
});

test("a file that declares another namespace says so", () => {
  expect(problemOf("1", { helpers: { "a-b": "(ns a_b) (def x 1)" } }).help).toEqual(["start it with (ns a-b)"]);
});

test("each interpreter runs a file afresh, and once", () => {
  const source = new Source("h.clj", "(ns h) (def n (atom 0)) (def k ::k)");
  const setting = { sandbox: { namespaceSource: () => source } };
  const code = "(require 'h) (swap! h/n inc) (require 'h) [(swap! h/n inc) h/k]";
  expect([evaluate(code, setting), evaluate(code, setting)]).toEqual(["[2 :h/k]", "[2 :h/k]"]);
});

test("methods and constructors can be named as in Clojure 1.12", () => {
  expect(evaluate('[(map String/.length ["ab"]) (ex-message (Exception/new "a"))]')).toBe('[(2) "a"]');
});
