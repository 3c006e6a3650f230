// Records what real Clojure gives for the expressions in test/clojure/recorded/<family>.txt.
// Usage: node scripts/record-clojure.mjs [family…]   (needs `clojure` on PATH; all families by default)
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const FOLDER = new URL("../test/clojure/recorded/", import.meta.url);

// Reads an expression a line and prints an outcome a line. Each runs in a fresh `user` namespace. An exception is
// named by its nearest class that porter knows.
const RECORDER = `
(ns recorder (:require clojure.string clojure.set clojure.walk clojure.edn clojure.math))
(def known (set (clojure.string/split (System/getenv "KNOWN_EXCEPTIONS") #" ")))
(defn class-name [thrown]
  (if (instance? clojure.lang.Compiler$CompilerException thrown)
    (recur (ex-cause thrown))
    (.getName (first (filter #(known (.getSimpleName %)) (iterate #(.getSuperclass %) (class thrown)))))))
(defn outcome [line]
  (remove-ns 'user)
  (binding [*ns* (create-ns 'user) *out* (java.io.StringWriter.) *print-namespace-maps* false]
    (refer-clojure)
    (doseq [[short full] '{str clojure.string set clojure.set walk clojure.walk edn clojure.edn math clojure.math}]
      (alias short full))
    (try (str "=> " (pr-str (eval (read-string {:read-cond :allow} line))))
         (catch Throwable thrown (str "!! " (class-name thrown))))))
(doseq [line (line-seq (java.io.BufferedReader. *in*))] (println (outcome line)))`;

const isOutcome = (line) => /^(=>|!!) /.test(line);
const isExpression = (line) => line !== "" && !line.startsWith(";");

const families = process.argv.slice(2);
const files = (families.length > 0 ? families.map((name) => `${name}.txt`) : readdirSync(FOLDER)).map((name) => {
  const url = new URL(name, FOLDER);
  const lines = readFileSync(url, "utf8").split("\n");
  return { url, lines: lines.filter((line) => !isOutcome(line)) };
});

const classes = readFileSync(new URL("../src/clojure/runtime/exception-classes.ts", import.meta.url), "utf8");
const known = [...classes.matchAll(/^ {2}(\w+): \[/gm)].map((match) => match[1]).join(" ");
const expressions = files.flatMap(({ lines }) => lines.filter(isExpression));
const outcomes = execFileSync("clojure", ["-e", `(load-string ${JSON.stringify(RECORDER)})`], {
  input: `${expressions.join("\n")}\n`,
  encoding: "utf8",
  env: { ...process.env, LC_ALL: "C.UTF-8", KNOWN_EXCEPTIONS: known },
  stdio: ["pipe", "pipe", "inherit"],
})
  .split("\n")
  .filter(isOutcome);
if (outcomes.length !== expressions.length) throw new Error("Clojure did not answer every expression");

for (const { url, lines } of files) {
  writeFileSync(url, lines.flatMap((line) => (isExpression(line) ? [line, outcomes.shift()] : [line])).join("\n"));
}
