import { expect, test } from "vitest";
import type { CallObserver } from "../../src/clojure/observer.js";
import type { Span } from "../../src/diagnostics/source.js";
import { printEdn } from "../../src/edn/print.js";
import type { Value } from "../../src/edn/values.js";
import { evaluate } from "./evaluate.js";

const HELPER = `(ns h)
(def live #{"prod"})
(defn same? [a b] (if "x" (= a b)))
(defn call [f] (f 1))
(defmacro unless-same [a b & body] \`(when-not (= ~a ~b) ~@body))`;

/** What an observer hears, each with the text of its span. */
function heard(code: string): string[] {
  const events: string[] = [];
  const note = (what: string, values: readonly Value[], span: Span | undefined): void => {
    const shown = values.map((value) => printEdn(value)).join(" ");
    events.push(`${what} ${shown} at ${span?.source.text.slice(span.start, span.end)}`);
  };
  const observer: CallObserver = {
    watched: new Set(["clojure.core/=", "clojure.core/str", "clojure.string/join"]),
    onCall: note,
    onCase: (value, constants, span) => note("case", [value, ...constants], span),
    onMember: (set, value, span) => note("member", [set, value], span),
    onTest: (value, span, givesDefault) => note(givesDefault ? "default" : "test", [value], span),
  };
  expect(evaluate(code, { observer, helpers: { h: HELPER } })).toBe(evaluate(code, { helpers: { h: HELPER } }));
  return events;
}

test.each([
  [`(= :a "a")`, [`clojure.core/= :a "a" at (= :a "a")`]],
  [`(inc (count (str/join "-" [:a 1])))`, [`clojure.string/join "-" [:a 1] at (str/join "-" [:a 1])`]],
  [`(-> :a (= "a") str)`, [`clojure.core/= :a "a" at (= "a")`, `clojure.core/str false at (-> :a (= "a") str)`]],
  [`(mapv #(str % "x") [:a])`, [`clojure.core/str :a "x" at #(str % "x")`]],
  ["(h/call (fn [n] (str n)))", ["clojure.core/str 1 at (str n)"]],
  [`(condp = :a "a" 1 2)`, [`clojure.core/= "a" :a at (condp = :a "a" 1 2)`]],
  [`(case :a "a" 1 (:b :c) 2 3)`, [`case :a "a" :b :c at (case :a "a" 1 (:b :c) 2 3)`]],
  [`(#{"a"} :a)`, [`member #{"a"} :a at (#{"a"} :a)`]],
  [`(let [s #{"a"}] (s :a))`, [`member #{"a"} :a at (s :a)`]],
  ["(h/live :prod)", [`member #{"prod"} :prod at (h/live :prod)`]],
  ["(do [(h/live :prod)])", [`member #{"prod"} :prod at (h/live :prod)`]],
  [`(or nil "off" "on")`, [`default "off" at (or nil "off" "on")`]],
  [`(and "off" "on")`, [`test "off" at (and "off" "on")`]],
  ["(h/unless-same 1 2 (str 3))", ["clojure.core/str 3 at (str 3)"]],
])("%s is heard of", (code, events) => {
  expect(heard(code)).toEqual(events);
});

test.each([
  `(if "no" 1 2)`,
  `(if-not "no" 1 2)`,
  `(when "no" 1)`,
  `(cond nil 0 "no" 1)`,
  `(if-let [x "no"] x)`,
  `(cond-> 1 "no" inc)`,
  `(not "no")`,
  `(not (do "no"))`,
])("%s tests a string", (code) => {
  expect(heard(code)).toEqual([`test "no" at ${code}`]);
});

test.each([
  `(h/same? :a "a")`,
  "(if true 1 (str :a))",
  "(let [str list] (str :a))",
  "(fn? (fn [] (str :a)))",
  "(inc 1)",
])("nothing is heard of %s", (code) => {
  expect(heard(code)).toEqual([]);
});
