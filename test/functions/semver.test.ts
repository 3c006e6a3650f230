import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../support/mutate.js";
import { hasProgram, scratch } from "../support/shell.js";
import { answerOf, complaintOf } from "./harness.js";

/** Each answer is Helm's: the last test asks it again. */
const CASES = [
  ["v1.29.3-gke.1", ">=1.25.0-0", true],
  ["v1.29.3-gke.1", ">=1.25.0", false],
  ["1.29.3-gke.1", ">=1.25-0, <1.30", true],
  ["1.29.3-gke.1", ">=1.25 || <1.0.0-0", false],
  ["1.29.3+k3s1", "1.29.3", true],
  ["1.9.0", ">=1.10", false],
  ["1.29", "v1.29.0", true],
  ["2024.01.05", ">= 2024.1", true],
  ["1.2.3", ">=1.2, !=1.2.3", false],
  ["1.2.3", "!=1.3.x", true],
  ["1.2.9", ">1.2", false],
  ["1.2.9", "<=1.2", true],
  ["1.3.0", "~1.2.3", false],
  ["1.9.0", "~>1", true],
  ["1.9.0", "^1.2.3", true],
  ["0.3.0", "^0.2.3", false],
  ["1.4.7", "1.2 - 1.4", true],
  ["1.4.7", "1.2 - 1.4.6 || 2.x", false],
  ["7.0.0", "*", true],
  ["1.0.0-rc.10", ">1.0.0-rc.9", true],
];

const REFUSED = [
  ["latest", "*"],
  ["1.x", "*"],
  ["1.2.3.4", "*"],
  ["1.2.3-01", "*"],
  [" 1.2.3", "*"],
  ["", "*"],
  ["1.2.3", ""],
  ["1.2.3", "==1.2.3"],
  ["1.2.3", ">=1 && <2"],
  ["1.2.3", ">=1<2"],
  ["1.2.3", ">=1,"],
  ["1.2.3", "1.2.3 ||"],
  ["1.2.3", "1.2.3 || new"],
];

test.each(CASES)("%s in %s is %s", (version, range, expected) => {
  expect(answerOf("porter/semver?", version, range)).toBe(expected);
});

test.each(REFUSED)("refuses %j in %j", (version, range) => {
  expect(answerOf("porter/semver?", version, range)).toBe("error");
});

test("says which argument is wrong", () => {
  expect(complaintOf('(porter/semver? ">=1" "1.2.3")')).toContain('needs a version first, such as "1.29.3"');
  expect(complaintOf('(porter/semver? "1" "new")')).toMatch(/needs a range second.*a string \("new"\)/);
});

const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const dotted = (part) => fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join("."));
const numbers = (part) => fc.oneof(dotted(part), joined(part, fc.constant("."), part, fc.constant("."), part));
const prefix = fc.constantFrom("", "", "v");
const suffix = fc.constantFrom("", "", "", "", "", "-0", "-0", "-rc.1", "-gke.10", "-1", "+b5", "-rc.1+b5");
const version = joined(prefix, numbers(fc.constantFrom("0", "1", "2")), suffix);
const pattern = joined(prefix, numbers(fc.constantFrom("0", "0", "1", "1", "2", "2", "x", "*")), suffix);
const operator = fc.constantFrom("", "=", "!=", ">", "<", ">=", "<=", "=>", "=<", "~", "~>", "^", ">= ", "^ ");
const comparison = joined(operator, pattern);
const between = joined(pattern, fc.constant(" - "), pattern);
const range = fc.oneof(
  comparison,
  joined(comparison, fc.constantFrom(" ", ",", ", ", " , ", "||", " || "), comparison),
  fc.oneof(between, joined(between, fc.constantFrom(", ", " || "), comparison)),
);

function askHelm(cases) {
  const folder = scratch({
    "Chart.yaml": "{apiVersion: v2, name: c, version: 1.0.0}",
    "values.yaml": JSON.stringify({ cases }),
    "templates/t.yaml": "answers: {{range .Values.cases}}{{semverCompare (index . 1) (index . 0)}} {{end}}",
  });
  const { stdout, stderr } = folder.run("helm template .");
  return { answers: /answers: (.*)/.exec(stdout)?.[1].trim().split(" "), stderr };
}

test.runIf(hasProgram("helm"))("agrees with Helm's semverCompare", () => {
  const cases = [...CASES, ...fc.sample(fc.tuple(version, range), fuzzRuns(4000))];
  const { answers, stderr } = askHelm(cases);
  expect(answers, stderr).toHaveLength(cases.length);
  const differing = cases.filter(([v, r], index) => String(answerOf("porter/semver?", v, r)) !== answers[index]);
  expect(differing.slice(0, 20)).toEqual([]);
});

test.runIf(hasProgram("helm"))("refuses what Helm refuses", () => {
  expect(REFUSED.filter((pair) => !askHelm([pair]).stderr.includes("error calling semverCompare"))).toEqual([]);
});
