// Whatever the input, a parser ends in a result or a placed diagnostic: never in a JavaScript error.
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseArguments } from "../src/cli/parse.js";
import { Failure } from "../src/diagnostics/problem.js";
import { Source } from "../src/diagnostics/source.js";
import { Reader } from "../src/edn/reader.js";
import { checkString } from "../src/index.js";
import { fuzzRuns, mutated } from "./support/mutate.js";
import { CONTEXTS, PARTIALS, SYNTAX, TEMPLATES } from "./support/samples.js";

const OPTIONS = { env: "prod", partials: PARTIALS, limit: { steps: 20_000 } };
const unplaced = (diagnostics) => diagnostics.filter(({ line, code }) => line === null && code !== "usage");

function problemsOf(work) {
  try {
    work();
    return [];
  } catch (caught) {
    if (caught instanceof Failure) return caught.problems;
    throw caught;
  }
}

test.each(["data", "context", "code"])("EDN, as %s", (dialect) => {
  fc.assert(
    fc.property(mutated(CONTEXTS, SYNTAX), (text) => {
      const reader = new Reader(new Source("test", text), { dialect });
      const problems = problemsOf(() => {
        while (reader.next() !== undefined);
      });
      return problems.every(({ span }) => span.start >= 0 && span.start <= text.length);
    }),
    fuzzRuns(2000),
  );
});

test("layers, all the way to an output", () => {
  fc.assert(
    fc.property(mutated(CONTEXTS, SYNTAX), (layer) => {
      expect(unplaced(checkString("{{.}}", { ...OPTIONS, data: [CONTEXTS[0], layer] }))).toEqual([]);
    }),
    fuzzRuns(1500),
  );
});

test("templates and tag names", () => {
  const format = fc.constantFrom("text", "yaml", "json", "toml", "shell", "xml");
  fc.assert(
    fc.property(mutated(TEMPLATES, SYNTAX), format, (template, format) => {
      expect(unplaced(checkString(template, { ...OPTIONS, data: CONTEXTS[0], format }))).toEqual([]);
    }),
    fuzzRuns(2000),
  );
});

test("the command lines of --exec", () => {
  const lines = [String.raw`echo "a \" {{db.host}}" 'b {{{db.url}}}' c\d ""`, "a {{:v}}\r\n\n  b"];
  fc.assert(
    fc.property(mutated(lines, [...SYNTAX, "\0", "\t"]), (template) => {
      expect(unplaced(checkString(template, { ...OPTIONS, data: CONTEXTS[0], exec: true }))).toEqual([]);
    }),
    fuzzRuns(1000),
  );
});

test("assignments", () => {
  const assignments = ["db.port=1", "[:db :host]=x", "v.0=2", "s=#{1}", ":on=false", "k.a.b=c"];
  fc.assert(
    fc.property(mutated(assignments, SYNTAX), (set) => {
      expect(unplaced(checkString("{{:db}}{{:v}}", { ...OPTIONS, data: CONTEXTS[0], set }))).toEqual([]);
    }),
    fuzzRuns(1000),
  );
});

test("porter's own arguments", () => {
  const lines = [
    "--env :a --src x y --print true --no-validate --set a=1",
    ":env a :ctx-paths b c :exec",
    "explain :a --env=b",
  ];
  fc.assert(
    fc.property(mutated(lines, [" ", "-", "--", " -- ", ":", "=", "no-", "-h", "__proto__", ".", "help"]), (line) =>
      problemsOf(() => parseArguments(line.split(" "))).every(({ code }) => code === "usage"),
    ),
    fuzzRuns(2000),
  );
});
