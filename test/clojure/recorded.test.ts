// Each recorded/<family>.txt holds expressions, one a line, and after each a line with what real Clojure gave:
// `=> ` and its pr-str, or `!! ` and the class that it threw. To add cases, write the expressions alone and run
// `node scripts/record-clojure.mjs <family>`.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { Value } from "../../src/edn/values.js";
import { evaluateValue } from "./evaluate.js";

const FOLDER = new URL("recorded/", import.meta.url);

/** A more exact class than the recorded one passes, as it would in a `catch`. */
function outcomeOf(code: string, recorded: string): Value {
  if (!recorded.startsWith("!! ")) return `=> ${evaluateValue(`(pr-str ${code}\n)`)}`;
  const handlers = `(catch ${recorded.slice(3)} e "${recorded}") (catch Throwable e (str "!! " e))`;
  return evaluateValue(`(try (str "=> " (pr-str ${code}\n)) ${handlers})`);
}

for (const file of readdirSync(FOLDER)) {
  const lines = readFileSync(new URL(file, FOLDER), "utf8").split("\n");
  const cases = lines.flatMap((line, index) => (/^(;|=> |!! |$)/.test(line) ? [] : [[line, lines[index + 1] ?? ""]]));
  describe(file, () => {
    test.each(cases)("%s", (code, recorded) => {
      expect(outcomeOf(code, recorded)).toBe(recorded);
    });
  });
}
