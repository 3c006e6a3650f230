import { describe, expect, test } from "vitest";
import type { Problem } from "../../src/diagnostics/problem.js";
import type { Span } from "../../src/diagnostics/source.js";
import { masked, unmarked } from "../../src/diagnostics/user-text.js";
import { evaluate, problemOf } from "./evaluate.js";

const textAt = (span: Span | undefined): string | undefined => span?.source.text.slice(span.start, span.end);
const places = ({ span, notes = [] }: Problem) => [span, ...notes.map((note) => note.span)].map(textAt);

const helpers = {
  h: `(ns h)
      (defn inner [x] (inc x))
      (defn outer [x] (-> x (inner) str))
      (defn lazy [xs] (map inner xs))
      (defn guarded [x] (try (inner x) (finally (str "done"))))
      (defn spin [] (loop [] (recur)))
      (defn deep [n] (inc (deep n)))
      (defn checked [n] {:pre [(pos? n)]} n)
      (defn fail [message] (throw (Exception. message)))
      (defn unused [] (spit "f" (rand)))`,
};

describe("a problem stands at the innermost form, with notes for the calls that led there", () => {
  test.each([
    ['[(h/outer "a")]', ["(inc x)", "(inner)", '(h/outer "a")']],
    ['(h/lazy ["a"])', ["(inc x)", "(map inner xs)"]],
    ['(h/guarded "a")', ["(inc x)", "(inner x)"]],
    ["(h/spin)", ["(loop [] (recur))"]],
    ["(h/deep 1)", ["(deep n)"]],
    ["(h/checked 0)", ["(pos? n)"]],
    ["(h/unused)", ["spit"]],
    ["(str (h/inner))", ["(h/inner)"]],
    ["(+ (h/inner 1) nil)", ["(+ (h/inner 1) nil)"]],
    ["(let [{:keys [a]} {}] (when a (+ a bb)))", ["bb"]],
    ["(str (case 1 2 3))", ["(case 1 2 3)"]],
  ])("%s", (code, expected) => {
    expect(places(problemOf(code, { helpers, limits: { steps: 100_000 } }))).toEqual(expected);
  });
});

describe("an unknown name comes with the nearest one", () => {
  test.each([
    ["(fitler odd? [])", "unknown-symbol", "filter"],
    ["(let [port 1] prot)", "unknown-symbol", "port"],
    ['(str/uper-case "a")', "unknown-symbol", "str/upper-case"],
    ['(upper-case "a")', "unknown-symbol", "str/upper-case"],
    ["(h/iner 1)", "unknown-symbol", "h/inner"],
    ["(require '[h :refer [iner]])", "unknown-symbol", "inner"],
    ["(defstruct R :a)", "unsupported", "map"],
    ['(.toUppercase "a")', "unsupported", ".toUpperCase"],
    ["(Math/flor 1.5)", "unsupported", "Math/floor"],
    ['(URLEncoder/encode "a")', "unsupported", "java.net.URLEncoder"],
  ])("%s", (code, expectedCode, suggestion) => {
    const problem = problemOf(code, { helpers });
    expect(problem.code).toBe(expectedCode);
    expect(problem.help?.[0]).toContain(suggestion);
  });
});

test.each([
  "(let [a] a)",
  "(let [1 2] 1)",
  "(let [{:key [a]} {}] a)",
  "(if)",
  "(if 1 2 3 4)",
  "(fn)",
  "(fn [a &])",
  "(fn ([a]) ([b]))",
  "(def 1 2)",
  "(defn f)",
  "(cond 1)",
  "(case 1 2 :a 2 :b)",
  "(loop [a 1] (recur))",
  "(loop [] (inc (recur)))",
  "(loop [] (try (recur)))",
  "(for [:when 1] 1)",
  "(for [a [1] :until 1] 1)",
  "(try (catch Exception e) 1)",
  "(map when [1])",
  "(ns a (:requires b))",
  "~a",
  "(str .)",
  "(.length)",
])("%s is a bad form, with a place", (code) => {
  expect(problemOf(code)).toMatchObject({ code: "bad-form", span: expect.anything() });
});

test("a macro's wrong arity counts the arguments as written", () => {
  expect(problemOf("(defmacro m [a] a) (m)").message).toBe("wrong number of arguments (0) passed to user/m");
});

describe("in a thrown message, only what was written in the code stays when it is masked", () => {
  test.each([
    ['(throw (ex-info "need a replica" {}))', "need a replica"],
    ['(throw (ex-info (str "bad " pw " given") {}))', "bad <secret> given"],
    ['(throw (Exception. (format "bad %s here" pw)))', "bad <secret> here"],
    ['(throw (Exception. (str "t" pw)))', "t<secret>"],
    ["(throw (Exception. pw))", "<secret>"],
    ['(h/fail (str "from the caller " pw))', "from the caller <secret>"],
    ['(assert (= pw 1) "must be one")', "assert failed: must be one: <secret>"],
    ["(case pw 1 2)", "No matching clause: <secret>"],
  ])("%s", (code, expected) => {
    expect(masked(problemOf(`(def pw "hunter2") ${code}`, { helpers }).message)).toBe(expected);
  });

  test("ex-data and the cause are shown, and can be masked", () => {
    const { notes = [] } = problemOf(
      '(def pw "hunter2") (throw (ex-info "a" {:pw pw :n (map inc (range))} (Exception. pw)))',
    );
    expect(notes.map(({ message }) => unmarked(message))).toEqual([
      'with the data {:pw "hunter2", :n (…)}',
      "caused by: hunter2",
    ]);
    expect(notes.map(({ message }) => masked(message))).toEqual(["with the data <secret>", "caused by: <secret>"]);
  });

  test("ex-message has no marks", () => {
    expect(evaluate('(try (inc "a") (catch Exception e (ex-message e)))')).toBe(
      '"expected a number, but got a string (\\"a\\")"',
    );
  });
});

test.each([
  [`(subs "x")`, "2 or 3 arguments"],
  ["(inc)", "1 argument"],
  ["(max)", "1 or more arguments"],
  ["(make-hierarchy 1)", "no arguments"],
  ["(:a)", "1 or 2 arguments"],
  ["(subseq (sorted-set) < 1 2)", "3 or 5 arguments"],
  ["(if 1)", "2 or 3 arguments"],
  ["(->)", "1 or more arguments"],
  ["((fn ([] 0) ([a b] 2) ([a b c & more] 3)) 1)", "0, 2 or more arguments"],
  ["(defmacro m ([a] a) ([a b] b)) (m)", "1 or 2 arguments"],
])("the wrong arity of %s gives the counts", (code, counts) => {
  expect(problemOf(code).help).toEqual([`it takes ${counts}`]);
});

test("a doubled letter is the likeliest slip in a name", () => {
  expect(problemOf("(mapp inc [1])").help).toEqual(["did you mean map?"]);
});
