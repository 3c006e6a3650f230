import { describe, expect, test } from "vitest";
import * as porter from "../../src/index.js";
import { ROOT, scratch } from "../support/shell.js";

function diagnosticsOf(work) {
  try {
    work();
  } catch (caught) {
    expect(caught).toBeInstanceOf(porter.PorterError);
    return caught.diagnostics;
  }
  throw new Error("it did not throw");
}

const LAYERS = {
  "base.edn":
    '{:db {:host "local" :port 5432}\n :url (str [:db :host] ":" [:db :port])\n :by {:prod 1} :n [:by [:env]]}',
  "prod.edn": '{:db {:host "pg"}}',
};

describe("the Clojure tool's functions", () => {
  test("buildOutput and buildOutputFromFile render, and write only if asked", () => {
    const folder = scratch({ ...LAYERS, t: "{{:url}} {{:env}} {{>p}}", p: "{{:v}}" });
    const paths = Object.keys(LAYERS).map(folder.path);
    expect(porter.buildOutput(":prod", "{{:url}} {{:n}}", null, paths)).toBe("pg:5432 1");
    const options = { injections: { v: "1.10" }, set: ["db.port=1"], dest: folder.path("out"), mode: 0o600 };
    expect(porter.buildOutputFromFile("prod", folder.path("t"), options, paths)).toBe("pg:1 :prod 1.10");
    expect(folder.run("cat out; stat -c ' %a' out").stdout).toBe("pg:1 :prod 1.10 600\n");
  });

  test("checkValidity lists bad tags, and throws for other faults", () => {
    const data = "{:a 1 :none nil :db {}}";
    expect(porter.checkValidity("x", "{{:a}}", { data })).toEqual({ emptyPaths: [], brokenPaths: [] });
    expect(porter.checkValidity("x", "{{:b}} {{[:db [:env]]}} {{:none}} {{ [:c }} {{:b}}", { data })).toEqual({
      emptyPaths: [":b", "[:db :x]", ":none"],
      brokenPaths: ["{{ [:c }}"],
    });
    expect(diagnosticsOf(() => porter.checkValidity("x", "{{:b}}", {}, ["no.edn"]))).toMatchObject([
      { code: "unreadable-file" },
    ]);
  });
});

describe("createCtx", () => {
  test("gets and explains", () => {
    const folder = scratch(LAYERS);
    const ctx = porter.createCtx({ env: "prod" }, Object.keys(LAYERS).map(folder.path));
    expect(["db.host", ["db", "host"], "[:db :host]", [":db", ":host"]].map(ctx.get)).toEqual(["pg", "pg", "pg", "pg"]);
    expect([ctx.get(":n"), ctx.get("db.user")]).toEqual([1, undefined]);
    expect(ctx.explain("url")).toMatchObject({
      path: "[:url]",
      value: '"pg:5432"',
      kind: "call",
      line: 2,
      through: [
        { path: "[:db :host]", file: folder.path("prod.edn"), overrode: [{ form: '"local"' }] },
        { value: "5432" },
      ],
    });
  });

  test("gives JavaScript data, with no digit lost and no prototype touched", () => {
    const data =
      '{:k :a/b :big 9007199254740993 :v 1.10 :r 1/4 :s #{1} :l (map inc [1]) :t #ig/ref :db "__proto__" {:x 1}}';
    const js = porter.createCtx(null, [], { data }).toJS();
    expect(js).toMatchObject({
      k: "a/b",
      big: 9007199254740993n,
      v: 1.1,
      r: 0.25,
      s: [1],
      l: [2],
      t: { tag: "ig/ref", value: "db" },
    });
    expect([Object.hasOwn(js, "__proto__"), js.x]).toEqual([true, undefined]);
  });

  test("fails only for the value that is broken, and each time", () => {
    const ctx = porter.createCtx("{:a 1 :b (inc nil) :m {:x [:nope]}}");
    for (const path of ["b", "b", "m"]) expect(diagnosticsOf(() => ctx.get(path))).toHaveLength(1);
    expect(ctx.get("a")).toBe(1);
  });
});

describe("templates", () => {
  test("JavaScript data is never resolved, and has no inherited names", () => {
    const data = { v: [":a"], t: "{{v}}", n: 1e21, when: new Date(0), map: new Map([["k", 2n]]), gone: undefined };
    expect(porter.renderString("{{v}} {{t}} {{n}} {{when}} {{map.k}}", data)).toBe(
      '[":a"] {{v}} 1e+21 1970-01-01T00:00:00.000Z 2',
    );
    expect(diagnosticsOf(() => porter.renderString("{{gone}}{{toString}}{{t.length}}", data))).toHaveLength(3);
    expect(porter.renderString("{{#.}}<{{.}}>{{/.}}", [1, "a"])).toBe("<1><a>");
  });

  test("an object is its own keys or its toJSON, and bytes are refused", () => {
    expect(
      porter.renderString(
        "{{url}} {{(half 4)}}",
        { url: new URL("http://a/b") },
        { functions: { half: (n) => n / 2 } },
      ),
    ).toBe("http://a/b 2");
    expect(diagnosticsOf(() => porter.renderString("x", { bytes: Buffer.from("x") }))).toMatchObject([
      { code: "not-data" },
    ]);
  });

  test("data that holds itself is refused", () => {
    const data = {};
    data.self = data;
    expect(diagnosticsOf(() => porter.renderString("x", data))).toMatchObject([{ code: "limit" }]);
  });

  test("a function in data is a lambda, and one in functions can be called", () => {
    const data = {
      name: "Ada",
      greet() {
        return `hi ${this.name} {{name}}`;
      },
      bold: (text) => `<${text}>`,
    };
    const functions = { "my/sum": (map, n) => ({ total: map.a + n }), "my/fail": () => JSON.parse("{") };
    expect(porter.renderString("{{greet}} {{#bold}}{{name}}{{/bold}} {{(my/sum {:a 1} 2)}}", data, { functions })).toBe(
      "hi Ada Ada <Ada> {:total 3}",
    );
    expect(diagnosticsOf(() => porter.renderString("{{(my/fail)}}", {}, { functions }))).toMatchObject([
      { code: "call-failed", line: 1 },
    ]);
  });

  test("a parsed template can be rendered again, and finds the partials beside its file", () => {
    const folder = scratch({ t: "<%n%><%>p%>", p: "!" });
    const template = porter.parseFile(folder.path("t"), { delimiters: "<% %>" });
    expect([1, 2].map((n) => porter.render(template, { n }))).toEqual(["1!", "2!"]);
    expect(porter.renderFile(folder.path("p"))).toBe("!");
    expect(porter.render(porter.parseString("{{>p}}"), {}, { partials: folder.dir })).toBe("!");
    expect(diagnosticsOf(() => porter.parseString("{{#a}}"))).toMatchObject([{ code: "unbalanced-section" }]);
  });

  test.each(["dest", "output"])("checks go by the file that %s names, as rendering does", (option) => {
    const options = { data: { a: 1 }, format: "auto", mode: "0600", [option]: "never-written.json" };
    expect(porter.checkString("{ {{a}}", options)).toMatchObject([{ code: "invalid-output" }]);
    expect(porter.checkString("[{{a}}]", options)).toEqual([]);
    expect(() => porter.checkValidity(null, "{ {{a}}", options)).toThrow("invalid-output");
  });

  test("checkString and checkFile return what they find", () => {
    expect(porter.checkString("{{unknown}}")).toEqual([]);
    expect(porter.checkString("x\n {{[:a}}")).toMatchObject([
      { severity: "error", code: "bad-tag", line: 2, column: 2 },
    ]);
    expect(porter.checkString("{{unknown}}", { data: {} })).toMatchObject([{ code: "missing-value" }]);
    expect(porter.checkFile("no/such/file")).toMatchObject([{ code: "unreadable-file" }]);
  });
});

test("build reports what it wrote, and what is out of date", () => {
  const folder = scratch({ "porter.edn": '{:envs [:a :b] :outputs [{:value :env :dest "{{:env}}.json"}]}' });
  const config = folder.path("porter.edn");
  const [a, b] = ["a.json", "b.json"].map(folder.path);
  expect(porter.build({ config, env: "a" })).toEqual({ written: [a], unchanged: [], outdated: [], diff: "" });
  expect(porter.build({ config, diff: true })).toMatchObject({
    written: [],
    unchanged: [a],
    outdated: [b],
    diff: expect.stringContaining('+"b"'),
  });
  expect(folder.read("b.json")).toBe(null);
});

test("calls share no file, helper state or limit", () => {
  const folder = scratch({ "c.edn": "{:a 1}", "h.clj": "(ns h) (def n (atom 0)) (defn next! [] (swap! n inc))" });
  const options = { ctxPaths: folder.path("c.edn"), classpaths: folder.dir, namespaces: "h" };
  const render = (more) =>
    porter.renderString("{{a}} {{(h/next!)}} {{(count (mapv inc (range 500)))}}", {}, { ...options, ...more });
  expect(diagnosticsOf(() => render({ limit: { steps: 300 } }))).toMatchObject([{ code: "limit" }]);
  expect(render()).toBe("1 1 500");
  folder.write("c.edn", "{:a 2}");
  expect(render()).toBe("2 1 500");
});

test("the built library prints nothing unless asked", () => {
  const script = `import { renderString } from "${ROOT}/dist/index.js";
    renderString('{{(do (println "dropped") 1)}}');
    renderString('{{(do (println "logged") 2)}}', {}, { print: true, log: (text) => process.stderr.write(text) });`;
  expect(scratch({ "s.mjs": script }).run("node s.mjs")).toMatchObject({ stdout: "2\n", stderr: "logged\n" });
});
