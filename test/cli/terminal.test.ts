import { expect, test } from "vitest";
import { hasProgram, scratch } from "../support/shell.js";

test("a reader that stops early is no error, and a slow one loses nothing", () => {
  const folder = scratch({ t: "line\n".repeat(200_000) });
  expect(folder.run("porter --src t | head -1")).toMatchObject({ status: 0, stdout: "line\n", stderr: "" });
  expect(folder.run("porter --src t | (sleep 0.3; cmp - t)").status).toBe(0);
});

test.runIf(hasProgram("script"))("colour and progress show on a terminal alone", () => {
  const folder = scratch({
    "porter.edn": '{:outputs [{:src "t" :each [:n] :dest "out/{{.}}"}]}',
    t: "{{.}}",
    // Each look at the clock finds it a second later, as in a long build.
    "slow.cjs": "let now = 0; Date.now = () => (now += 1000);",
  });
  const onTerminal = (line) => folder.run(`TERM=xterm script -qec "${line}" /dev/null`).stdout;
  expect(onTerminal("porter --src {{a}}")).toContain("\x1b[31m");
  expect(onTerminal("NO_COLOR=1 porter --src {{a}}")).not.toContain("\x1b");
  const build = "NODE_OPTIONS='--require ./slow.cjs' porter build --data '{:n [1 2]}'";
  expect(onTerminal(build)).toContain("rendered 2 files");
  expect(folder.run(build).stderr).toBe("2 files up to date\n");
});
