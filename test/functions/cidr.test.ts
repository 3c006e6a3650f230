import fc from "fast-check";
import { expect, test } from "vitest";
import { integerOf } from "../../src/edn/numbers.js";
import { fuzzRuns } from "../support/mutate.js";
import { hasProgram, scratch } from "../support/shell.js";
import { answerOf, complaintOf } from "./harness.js";

/** Each answer is OpenTofu's: the last test asks it again. */
const CASES = [
  [["172.16.0.0/12", 4n, 15n], "172.31.0.0/16"],
  [["10.1.2.3/16", 8n, 1n], "10.1.1.0/24"],
  [["10.0.0.0/8", 0n, 0n], "10.0.0.0/8"],
  [["010.001.0.0/16", 8n, 1n], "10.1.1.0/24"],
  [["FD00:1::/48", 16n, 162n], "fd00:1:0:a2::/64"],
  [["fd00::/8", 100n, 2n ** 99n], "fd80::/108"],
  [["10.0.0.0/16", 2n, 4n], "error"],
  [["10.0.0.0/30", 3n, 0n], "error"],
  [["10.0.2.0/24", -2n], "10.0.2.254"],
  [["10.0.2.0/24", -256n], "10.0.2.0"],
  [["10.0.2.9/32", 0n], "10.0.2.9"],
  [["fd00::/32", 2n ** 80n + 1n], "fd00:0:1::1"],
  [["1:0:0:2::/64", 3n], "1:0:0:2::3"],
  [["1:0:2:3:4:5:6:0/112", 7n], "1:0:2:3:4:5:6:7"],
  [["::1.2.3.0/120", 4n], "::102:304"],
  [["10.0.2.0/24", 256n], "error"],
  [["10.0.2.0/24", -257n], "error"],
  ...["10.0.0.0", "10.0/8", "10.0.0.256/8", "10.0.0.0/33", "0xa.0.0.0/8", "fe80::%eth0/64", "1::2::3/64", "::/129"].map(
    (prefix) => [[prefix, 1n], "error"],
  ),
];

const ask = ([prefix, ...numbers]) =>
  answerOf(numbers.length === 2 ? "porter/cidr-subnet" : "porter/cidr-host", prefix, ...numbers.map(integerOf));

test.each(CASES)("%s gives %s", (args, expected) => {
  expect(ask(args)).toBe(expected);
});

test.each([
  ['(porter/cidr-subnet "10.0.0.0/16" 2 4)', "a subnet's number, an integer from 0 to 3, and was given an integer (4)"],
  ['(porter/cidr-subnet "10.0.0.0/16" 2 -1)', "a subnet's number, an integer from 0 to 3"],
  ['(porter/cidr-subnet "10.0.0.0/16" -1 0)', "a count of bits to add, an integer from 0 to 16"],
  ['(porter/cidr-host "10.0.0.0/24" 1.5)', "a host's number, an integer from -256 to 255"],
  ['(porter/cidr-host "10.0.0.0" 1)', 'a network prefix first, such as "10.0.0.0/16"'],
])("%s says what it needs", (code, expected) => {
  expect(complaintOf(code)).toContain(expected);
});

const sized = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const group = fc.oneof(fc.constant(0), fc.nat(0xfffe)).map((number) => number.toString(16));
const prefix = fc.oneof(
  fc.tuple(sized(fc.nat(255), 4), fc.nat(32)).map(([bytes, length]) => `${bytes.join(".")}/${length}`),
  fc.tuple(sized(group, 8), fc.nat(128)).map(([groups, length]) => `${groups.join(":")}/${length}`),
);
// Past 63 bits OpenTofu misses that a number is too large, and gives an address outside the network.
const number = fc.oneof(fc.bigInt(0n, 4n), fc.bigInt(0n, 300n), fc.bigInt(0n, 2n ** 63n - 1n));
const bits = fc.oneof(fc.bigInt(0n, 12n), fc.bigInt(0n, 90n));
const hostNumber = fc.oneof(
  number,
  number.map((size) => -size),
);

test.runIf(hasProgram("tofu"))("agrees with OpenTofu's cidrsubnet and cidrhost", () => {
  const drawn = fc.sample(fc.oneof(fc.tuple(prefix, bits, number), fc.tuple(prefix, hostNumber)), fuzzRuns(1500));
  const cases = [...CASES.map(([args]) => args), ...drawn];
  const calls = cases.map(
    ([text, ...numbers]) => `try(${numbers.length === 2 ? "cidrsubnet" : "cidrhost"}("${text}", ${numbers}), "error")`,
  );
  const folder = scratch({ "main.tf": `locals {\n  answers = join(" ", [${calls.join(",\n")}])\n}\n` });
  const { stdout } = folder.run("echo local.answers | tofu console");
  const answers = /^"(.*)"$/m.exec(stdout)[1].split(" ");
  expect(answers).toHaveLength(cases.length);
  const results = cases.map((args, index) => ({ args, ours: ask(args), theirs: answers[index] }));
  expect(results.filter(({ ours, theirs }) => ours !== theirs).slice(0, 20)).toEqual([]);
});
