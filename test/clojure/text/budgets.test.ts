import { describe, expect, test } from "vitest";
import { evaluate, problemOf } from "../evaluate.js";

describe("work that runs away stops at a limit, which catch cannot swallow", () => {
  test.each([
    '(loop [s "x"] (recur (str s s)))',
    '(loop [s "x"] (recur (format "%s%s" s s)))',
    '(loop [s "x"] (recur (.concat s s)))',
    '(loop [s "xx"] (recur (str/replace s "x" s)))',
    '(loop [s "xx"] (recur (str/replace s #"x" s)))',
    '(loop [s "\\\\"] (recur (pr-str s)))',
    '(let [b (StringBuilder. "x")] (loop [] (.append b (str b)) (recur)))',
    '(let [big (.repeat "x" 100000)] (mapv #(str big %) (range 1000)))',
    '(mapv #(subs % 0 1) (vec (take 1000 (iterate #(str % "x") (.repeat "x" 100000)))))',
    '(mapv first (vec (take 1000 (iterate #(str % "x") (.repeat "x" 100000)))))',
    '(str/join "," (repeat "x"))',
    "(str (range))",
    '(format "%999999999d" 1)',
    '(format "%.999999999f" 1.0)',
    '(format "%f" 1e999999999M)',
    '(.repeat "xy" 2000000000)',
    "(.setLength (StringBuilder.) 2000000000)",
    "(loop [n 3N] (recur (* n n)))",
    "(loop [r 2/3] (recur (* r r)))",
    "(.pow (biginteger 10) 2000000000)",
    "(.shiftLeft BigInteger/ONE 2000000000)",
    "(+ 1e999999999M 1)",
    "(bigint 1e999999999M)",
    "(rationalize 1e-999999999M)",
    "(.toPlainString 1e-999999999M)",
    '(bigint (.repeat "9" 1000000))',
    '(edn/read-string (.repeat "[" 1000))',
    '(re-pattern (.repeat "(" 1000))',
    '(re-matches #"(a+)+b" (.repeat "a" 50))',
    '(re-find #"(?:a|a)*\\1b" (.repeat "a" 50))',
    '(re-find #"a*a*a*a*b" (.repeat "a" 5000))',
    '(re-find #"(?<=b.*)c" (.repeat "a" 50000))',
  ])("%s", (code) => {
    const problem = problemOf(`(try ${code} (catch Throwable e :caught))`, { limits: { steps: 300_000 } });
    expect(problem.code).toBe("limit");
  });
});

describe("large but ordinary work fits in the default limits", () => {
  const megabyte = '(.repeat "key=value, other: 12\\n" 50000)';

  test.each([
    ['(count (reduce (fn [text n] (str text "line " n "\\n")) "" (range 100000)))', "1088890"],
    ['(count (str/join (repeat 200000 "0123456789012345678901234")))', "5000000"],
    ["(let [b (StringBuilder.)] (dotimes [n 100000] (.append b n)) (.length b))", "488890"],
    [`(count (str/split-lines ${megabyte}))`, "50000"],
    [`(count (re-seq #"(\\w+)=(\\w+)" ${megabyte}))`, "50000"],
    [`(count (str/replace ${megabyte} #"\\s+" ""))`, "900000"],
    [`(count (str/replace ${megabyte} #"." "$0"))`, "1050000"],
    [`(count (re-matches #"(?:[^\\"]|\\\\.)*" ${megabyte}))`, "1050000"],
    [`(re-find #"(?i)\\b(?:secret|token|password)\\b" ${megabyte})`, "nil"],
    ["(count (str (reduce *' (range 1 3001))))", "9131"],
  ])("%s", (code, printed) => {
    expect(evaluate(code)).toBe(printed);
  });
});
