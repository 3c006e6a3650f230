import { describe, expect, test } from "vitest";
import { hasProgram, scratch } from "../support/shell.js";

const IS_CURRENT = 0;
const IS_STALE = 1;

/** Makes every file old, and `name` newer than the rest. */
function touch(folder, name) {
  folder.write("name", name);
  folder.run('find . -type f -exec touch -d @1000 {} +; touch -d @2000 "$(cat name)"');
}

describe.runIf(hasProgram("make"))("with make", () => {
  const recipe =
    "porter --src t.txt --ctx-paths ctx/* --classpaths . --namespaces h --allow-read . --dest $@ --depfile out.d";
  const files = (layer) => ({
    Makefile: `out:\n\t${recipe}\n-include out.d\n`,
    [layer]: "{:a (h/f)}",
    "h.clj": '(ns h (:require g)) (defn f [] (slurp "cert"))',
    "g.clj": "(ns g)",
    "t.txt": "{{>p}}",
    "p.mustache": "{{:a}}",
    cert: "PEM",
  });

  test("each kind of input makes the output stale, and nothing else does", () => {
    const folder = scratch({ ...files("ctx/c.edn"), other: "" });
    expect(folder.run("make -s; cat out").stdout).toBe("PEM");
    const statusAfter = (name) => {
      touch(folder, name);
      return folder.run("make -q").status;
    };
    const inputs = ["ctx/c.edn", "h.clj", "g.clj", "t.txt", "p.mustache", "cert"];
    expect(inputs.map(statusAfter)).toEqual(inputs.map(() => IS_STALE));
    expect(statusAfter("other")).toBe(IS_CURRENT);
  });

  test.each(["a b", "a$b$(c).x", "a#b", "a:b;c=d|e", "50%", "a[1]*", "a\\ b", "é"])("an input called %s", (name) => {
    const folder = scratch(files(`ctx/${name}`));
    expect(folder.run("make -s && make -q")).toMatchObject({ status: IS_CURRENT, stderr: "" });
    touch(folder, `ctx/${name}`);
    expect(folder.run("make -q").status).toBe(IS_STALE);
    expect(folder.run("rm ctx/*; echo '{:a 2}' > ctx/new; make -s; cat out")).toMatchObject({
      stdout: "2",
      stderr: "",
    });
  });

  test("under build the depfile is its own target, and an optional layer counts once it appears", () => {
    const folder = scratch({
      Makefile: "porter.d:\n\t@porter build --depfile $@\n-include porter.d\n",
      "porter.edn": '{:ctx-paths [{:path "my own#.edn" :optional true}] :outputs [{:src "t" :dest "out"}]}',
      t: "{{(or [:n] 0)}}",
    });
    expect(folder.run("make -s; cat out").stdout).toBe("0");
    expect(folder.run("make -s").stderr).toBe("");
    folder.write("my own#.edn", "{:n 1}");
    touch(folder, "my own#.edn");
    expect(folder.run("make -s; cat out").stdout).toBe("1");
  });
});
