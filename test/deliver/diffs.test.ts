import { expect, test } from "vitest";
import { project, projectFile } from "./project.js";

const ONE = { envs: "[:dev]", outputs: '{:src "t.txt" :dest "out/a"}' };
const FILES = { "s.edn": '{:pw "hunter2x\\nline-two"}', "t.txt": "n: {{n}}\npw: {{pw}}\nend\n" };

/** The lines of the diff, after a build and then `line`. */
function diffAfter(line, { more, ...options } = {}) {
  const folder = project({ ...FILES, "porter.edn": projectFile({ ...ONE, more }) });
  folder.build();
  expect(folder.run(line).status).toBe(0);
  const { diff } = folder.build({ diff: true, set: "n=2", ...options });
  return diff
    .replace(/^(---|\+\+\+|@@) .*\n/gm, "")
    .split("\n")
    .slice(0, -1)
    .join("|");
}

const HIDDEN = "-<secret>|-<secret>|-<secret>|+n: 2|+pw: changeme| end";
const REVIEWABLE = "-n: 1|-<secret>|-<secret>|+n: 2|+pw: changeme| end";

test.each([
  ["a secrets layer is absent", "rm s.edn"],
  ["the file is private", "echo {} > s.edn; chmod 600 out/a"],
])("with no manifest, removed lines are hidden if %s", (_why, line) => {
  expect(diffAfter(line, { more: "" })).toBe(HIDDEN);
});

test.each(["rm s.edn", "echo {} > s.edn", "rm s.edn; chmod 600 out/a"])("after %s, the record decides", (line) => {
  expect(diffAfter(line)).toBe(REVIEWABLE);
});

test("a file that held a secret and does not match its record has its removed lines hidden", () => {
  expect(diffAfter("echo {} > s.edn; sed -i s/n:/m:/ out/a")).toBe(HIDDEN);
});

test("a stale file shows the lines that held no secret", () => {
  const dropOutput = "echo {} > s.edn; sed -i 's/:src/:when [:nothing] :src/' porter.edn";
  expect(diffAfter(dropOutput)).toBe("-n: 1|-<secret>|-<secret>|-end");
  expect(diffAfter(`${dropOutput}; echo more >> out/a`)).toBe(Array(5).fill("-<secret>").join("|"));
});

test.each([undefined, ""])("an unchanged line that held a secret is masked, with %j", (more) => {
  const line = "printf 'n: {{n}}\\npw: hunter2x\\nline-two\\nend\\n' > t.txt";
  expect(diffAfter(line, { more })).toBe("-n: 1|+n: 2| <secret>| <secret>| end");
});

test("--show-secrets shows all", () => {
  expect(diffAfter("rm s.edn", { showSecrets: true })).toContain("-pw: hunter2x|-line-two");
});

test("a value that has become a secret since its record is masked", () => {
  const folder = project({ "porter.edn": projectFile(ONE), "base.edn": '{:n 1 :pw "hunter2x"}' });
  folder.build();
  folder.run("mv base.edn s.edn; echo {} > base.edn; echo 'password={{pw}}' > t.txt");
  expect(folder.build({ diff: true }).diff).toContain("-n: 1\n-<secret>\n+password=<secret>\n");
});
