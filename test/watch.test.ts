import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { ENV, scratch } from "./support/shell.js";

const project = (more = "") => ({
  "porter.edn": `{:ctx-paths ["ctx/base.edn" {:path "later/on/mine.edn" :optional true}] ${more}
    :outputs [{:src "t" :dest "out"}]}`,
  "ctx/base.edn": "{:n 1}",
  t: "{{n}}",
});

async function watching(files, flags = "") {
  const folder = scratch(files);
  const child = spawn("bash", ["-c", `exec porter build --watch ${flags}`], { cwd: folder.dir, env: ENV });
  onTestFinished(() => child.kill("SIGKILL"));
  let said = "";
  child.stderr.on("data", (text) => {
    said += text;
  });
  const lines = () => said.split("\n").filter((line) => line.endsWith(" ms)"));
  /** Makes a change, and gives the line of the build that follows, without its time. */
  const after = async (change) => {
    const before = lines().length;
    expect(folder.run(change).status).toBe(0);
    await vi.waitFor(() => expect(lines().length).toBeGreaterThan(before), { timeout: 60_000 });
    return lines()[before].replace(/ \(\d+ ms\)$/, "");
  };
  await vi.waitFor(() => expect(lines()).toHaveLength(1), { timeout: 60_000 });
  return { folder, child, lines, after, said: () => said };
}

/** In one step, as editors save, so that no build can see half of it. */
const save = (path, text) => `printf %s '${text}' > saving && mv saving ${path}`;

test("it builds again after a save by renaming, a new optional layer and a replaced folder", async () => {
  const { folder, after, lines } = await watching(project(':manifest "manifest.edn"'));
  expect(await after(save("ctx/base.edn", "{:n 2}"))).toBe("ctx/base.edn changed: wrote out");
  expect(await after(save("ctx/base.edn", "{:n 2 :unread 0}"))).toBe("ctx/base.edn changed: 1 file up to date");
  await after("mkdir new && echo '{:n 3}' > new/base.edn && mv ctx old && mv new ctx");
  await vi.waitFor(() => expect(folder.read("out")).toBe("3"), { timeout: 60_000 });
  await after(`mkdir -p later/on && ${save("later/on/mine.edn", "{:n 4}")}`);
  await vi.waitFor(() => expect(folder.read("out")).toBe("4"), { timeout: 60_000 });
  expect(lines().filter((line) => /^(out|manifest)/.test(line))).toEqual([]);
});

test("after an error it keeps the old output, and sees the partial that it lacked", async () => {
  const { folder, after, said } = await watching(project());
  expect(await after(save("t", "{{>more}}"))).toBe("t changed: failed, and wrote nothing");
  expect(said()).toContain("error[bad-partial]");
  expect(folder.read("out")).toBe("1");
  expect(await after(save("more.mustache", "2"))).toBe("more.mustache changed: wrote out");
});

test("it follows a link to a file outside, and reads a pipe once", async () => {
  const outside = scratch({ t: "a" });
  const { folder, after } = await watching(project(), "--secrets <(echo '{:pw 7}')");
  await after(`ln -s ${outside.path("t")} link && mv link t`);
  await after(`cd ${outside.dir} && ${save("t", "{{pw}}")}`);
  expect(folder.read("out")).toBe("7");
});

test("a command layer runs again only when porter.edn changes", async () => {
  const files = project(':secrets [{:command ["sh" "-c" "echo ran >> runs; echo {}"]}]');
  const { folder, after } = await watching(files, "--allow-run sh");
  await after(save("t", "x"));
  expect(folder.read("runs")).toBe("ran\n");
  await after("cp porter.edn saving && echo >> saving && mv saving porter.edn");
  expect(folder.read("runs")).toBe("ran\nran\n");
});

test.each(["SIGINT", "SIGTERM"])("%s ends it with status 0", async (signal) => {
  const { child } = await watching(project());
  child.kill(signal);
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("bad usage ends it at once", () => {
  expect(scratch(project()).run("porter build --watch --limit nope=1").status).toBe(2);
  expect(scratch(project()).run("porter build --watch --diff").status).toBe(2);
});
