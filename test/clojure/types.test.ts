// What records and protocols do in porter alone. What they do in Clojure is in recorded/types.txt.
import { expect, test } from "vitest";
import { renderString } from "../../src/index.js";
import { evaluate, problemOf } from "./evaluate.js";

const DB = `(defprotocol Located (url [x]))
(defrecord Db [host port] Located (url [_] (str host ":" port)))`;

test("a record is a map to sections, encoders and printed output", () => {
  const made = `(do ${DB.replace("\n", " ")} (->Db "h" 1))`;
  expect(renderString(`{{${made}}}`, {})).toBe(`{:host "h", :port 1}`);
  expect(renderString(`{{(porter/json ${made})}}`, {})).toBe(`{"host":"h","port":1}`);
  expect(renderString(`{{#${made}}}{{host}} {{(url .)}}{{/${made}}}`, {})).toBe("h h:1");
});

test("a type is known in full in other namespaces, or by an import", () => {
  const helpers = { "my-app.db": `(ns my-app.db) ${DB}` };
  expect(evaluate(`(my-app.db/url (my_app.db.Db. "h" 1))`, { helpers })).toBe(`"h:1"`);
  expect(evaluate(`(import my_app.db.Db) (instance? Db (my-app.db/->Db "h" 1))`, { helpers })).toBe("true");
  expect(problemOf(`(my_app.db.Db. "h" 1)`).code).toBe("unsupported");
});

test.each([
  ["(defrecord R [] Object (equals [_ o] true))", "unsupported", "implementing equals is not supported"],
  ["(reify clojure.lang.IFn (invoke [_] 1))", "unsupported", "implementing clojure.lang.IFn is not supported"],
  ["(deftype T [^:volatile-mutable n])", "unsupported", "a field that can change"],
  ["(defprotocol P (m [x])) (extend-type clojure.lang.LongRange P (m [_] 1))", "unsupported", "LongRange"],
  ["(defrecord R [a]) (.constructor (->R 1))", "unsupported", "the method .constructor"],
  ["(defrecord R a)", "bad-form", "a vector of fields"],
  ["(defrecord R [a a])", "bad-form", "twice"],
  ["(defprotocol P (m []))", "bad-form", "at least one parameter"],
  ["(reify (m [_] 1))", "bad-form", "before its methods"],
  ["(defprotocol P (m [x])) (reify P (m [] 1))", "bad-form", "the first for the object itself"],
])("%s is refused", (code, expectedCode, words) => {
  expect(problemOf(code)).toMatchObject({ code: expectedCode, message: expect.stringContaining(words) });
});

test.each([
  "(defprotocol P (m [x])) (m (reify P (m [this] (m this))))",
  "(defprotocol P (m [x])) (m (reify P (m [_] (recur))))",
  "(str (reify Object (toString [this] (str this))))",
  "(defrecord R [next]) (reduce (fn [r _] (->R r)) nil (range))",
  "(let [list (java.util.ArrayList.)] (while true (.add list 1)))",
  "(.hashCode (range))",
])("%s ends at a limit", (code) => {
  expect(problemOf(code, { limits: { steps: 100_000 } }).code).toBe("limit");
});
