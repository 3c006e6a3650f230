// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the shell's own expansions
import dotenv from "dotenv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Source } from "../../src/diagnostics/source.js";
import { encodeValue } from "../../src/formats/formats.js";
import { readDocument } from "../../src/formats/readers/readers.js";
import { fuzzRuns } from "../support/mutate.js";
import { hasProgram, scratch } from "../support/shell.js";
import { awkwardText } from "./arbitraries.js";
import { described, edn, outcome, writeWarned } from "./harness.js";
import { withValues } from "./places.js";
import { composeEnvFile, hasSystemdReader, systemdEnvironmentFile } from "./real-readers.js";

function shellVariables(text) {
  const line = `env -i PATH="$PATH" sh -ac '. ./vars; exec node -p "JSON.stringify(process.env)"'`;
  return JSON.parse(scratch({ vars: text }).run(line).stdout);
}

const READERS = [
  { name: "sh", isThere: true, read: shellVariables },
  { name: "the dotenv package", isThere: true, read: dotenv.parse },
  { name: "Compose", isThere: hasProgram("docker-compose"), read: composeEnvFile },
  { name: "systemd", isThere: hasSystemdReader(), read: systemdEnvironmentFile },
];

const ESCAPES = ["", "", "\\", "\\\\", "\\t", "\\a", "\\0", "\\0101", "\\c", "\\d", "\\'", "'"];
const withEscapes = fc.tuple(awkwardText, fc.constantFrom(...ESCAPES)).map((parts) => parts.join(""));

describe("dotenv output", () => {
  test.each([
    ['A="§"', "C:\\temp", "A='C:\\temp'"],
    ['A="§"', "C:\\data", 'A="C:\\data"'],
    ["A=§", "a\\\\", "A='a\\\\'\n# the last 'backslash' is text"],
    ["A=§ # c", "", "A='' # c"],
    ["A=§\t# c", "a", "A='a'\t# c"],
    ["A=§ # c", "a", "A=a # c"],
    ["# §\nA=1", "a\\", "# a\\ \nA=1"],
  ])("%j with %j suits every reader", (template, value, text) => {
    expect(writeWarned("dotenv", template, value)).toEqual({ text, warnings: [] });
  });

  test.each([
    ["A=§", "it's C:\\temp", 'A="it\'s C:\\temp"', "1:3 .*Compose"],
    ["A=§", "a\\", "A='a\\' # the last 'backslash' is text", "1:3 .*Compose and systemd"],
    ["A=$B/§", "a\\tb", 'A="$B/a\\tb"', "1:6 .*Compose"],
    ["A=§", "\uffff", "A='\uffff'", "1:3 .*systemd"],
  ])("%j with %j is written with a warning", (template, value, text, warning) => {
    const warnings = [expect.stringMatching(`^ambiguous-value ${warning}`)];
    expect(writeWarned("dotenv", template, value)).toEqual({ text, warnings });
  });

  test("with no template, the warning names the variable", () => {
    const warnings = [];
    encodeValue("dotenv", edn('{:a 1 :db {:dir "C:\\\\"}}'), (problem) => warnings.push(described(problem)));
    expect(warnings).toEqual([expect.stringMatching(/^ambiguous-value DB_DIR: /)]);
  });

  const PLACES = [
    ["K=§\n", "§"],
    ['K="a §"\n', "a §"],
    ["K='§\n§'\n", "§\n§"],
    ["K=§:§\n", "§:§"],
    ["# §\nK=1\n", "1"],
  ];

  for (const { name, isThere, read } of READERS) {
    test.runIf(isThere)(
      `reads back in ${name}, unless it is refused or warned of`,
      () => {
        const lines = [];
        const expected = {};
        for (const values of fc.sample(fc.tuple(withEscapes, withEscapes), fuzzRuns(200))) {
          for (const [template, reading] of PLACES) {
            const key = `K${lines.length}`;
            const { result } = outcome(() => writeWarned("dotenv", template.replace("K", key), ...values));
            if (result === undefined || result.warnings.length > 0) continue;
            lines.push(result.text);
            expected[key] = withValues(reading, values);
          }
        }
        expect(lines.length).toBeGreaterThan(500);
        const variables = read(lines.join(""));
        expect(Object.keys(expected).map((key) => variables[key])).toEqual(Object.values(expected));
      },
      60_000,
    );
  }
});

describe("a dotenv layer", () => {
  function readLine(line) {
    const warnings = [];
    const layer = readDocument("dotenv", new Source("layer", line, "data"), (problem) =>
      warnings.push(described(problem)),
    );
    return { value: layer.form.values()[0], warnings };
  }

  test.each([
    ["A=a#b # c", "a#b"],
    ["A=#fff", "#fff"],
    ['A="a"#b', "a"],
    ["A=$HOME/a", "$HOME/a"],
    ['A="${B}"', "${B}"],
    ["A=a$$b", "a$$b"],
    ["A=$(id -u)", "$(id -u)"],
    ["A=`a`", "a"],
    ['A="a\\nb"', "a\nb"],
    ['A="a\\"b"', 'a\\"b'],
    ["A='it\\'s'", "it\\'s"],
    ['A="C:\\data\\"', "C:\\data\\"],
    ["A='a\\\\'", "a\\\\"],
    ["A='a'b", "'a'b"],
    ["A=a\\ b", "a\\ b"],
    ['A={"a":1}', '{"a":1}'],
  ])("warns of %j", (line, value) => {
    expect(readLine(line)).toEqual({ value, warnings: [expect.stringMatching(/^ambiguous-value 1:3 /)] });
  });

  test.each([
    ["A=a # $b", "a"],
    ["A= # c", ""],
    ["export A = two words\t# c", "two words"],
    ["A=it's fine", "it's fine"],
    ["A=https://a.test/?b=1&c=2", "https://a.test/?b=1&c=2"],
    ["A=^a+$", "^a+$"],
    ["A='$a #b \\n \"'", '$a #b \\n "'],
    ['A="a#b C:\\data it\'s 5$"', "a#b C:\\data it's 5$"],
    ['A="a\nb"', "a\nb"],
  ])("is quiet about %j", (line, value) => {
    expect(readLine(line)).toEqual({ value, warnings: [] });
  });

  for (const { name, isThere, read } of READERS.filter((reader) => reader.name !== "systemd")) {
    test.runIf(isThere)(
      `has the value that ${name} reads, unless it warns`,
      () => {
        const characters = fc.array(fc.constantFrom(..."aaant0\\\\$${}#=:/ '\"`"), { maxLength: 5 });
        const written = fc
          .tuple(fc.constantFrom("", "'", '"'), characters)
          .map(([quote, inside]) => quote + inside.join("") + quote)
          // These are no assignments to sh.
          .filter((text) => /^(?:[^ '"]*|'.*'|".*")$/.test(text));
        const quiet = fc
          .sample(written, fuzzRuns(1500))
          .map((text) => ({ text, ...outcome(() => readLine(`A=${text}`)).result }))
          .filter(({ warnings }) => warnings?.length === 0);
        expect(quiet.length).toBeGreaterThan(500);
        const variables = read(quiet.map(({ text }, index) => `K${index}=${text}\n`).join(""));
        expect(quiet.map(({ text }, index) => [text, variables[`K${index}`]])).toEqual(
          quiet.map(({ text, value }) => [text, value]),
        );
      },
      60_000,
    );
  }
});
