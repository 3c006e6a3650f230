import { expect, test } from "vitest";
import { editing } from "./client.js";
import { layered, PROJECT } from "./project.js";

/** Each slip is the file's text with one part changed. Its fix must give that text back. */
const SLIPS = [
  ["app.txt", "db.host", "db.ho‸ts"],
  ["app.txt", "db.host", "‸bd.host"],
  ["app.txt", "#services.*}}\n{{>row}}\n{{/services", "#serv‸cies.*}}\n{{>row}}\n{{/servcies"],
  ["app.txt", ">row", ">r‸wo"],
  ["unit.txt", "db.port", "db.pr‸ot"],
  ["base.edn", "[:db :host]", "[:db :ho‸ts]"],
  ["base.edn", "my.urls/join", "my.urls/jo‸ni"],
  ["prod.edn", ":host", ":ho‸ts"],
  ["clj/my/urls.clj", "(colon host", "(co‸lno host"],
  ["porter.edn", "{{name}}", "{{nm‸ae}}"],
  ["porter.edn", "[:services]", "[:servi‸ecs]"],
  ["porter.edn", ":outputs", ":outp‸ust"],
  ["porter.edn", '"base.edn"', '"bs‸ae.edn"'],
];

test("a fix undoes the slip", async () => {
  const editor = await editing(PROJECT);
  for (const [name, right, wrong] of SLIPS) {
    expect(await editor.fixed(name, PROJECT[name].replace(right, wrong)), wrong).toBe(PROJECT[name]);
    editor.type(name);
  }
});

test.each([
  ["b.edn", ["{:on No‸ne}", "{:on nil}"], ['{:on "fa‸lse"}', "{:on false}"], ["{:id 'a‸b'}", '{:id "ab"}']],
  ["b.edn", ["{:x :porter/rem‸ove}", "{:x :porter/delete}"], ["{:n 0123456‸70123}", '{:n "012345670123"}']],
  [
    "b.edn",
    ["{:id (if [:t‸sl] 1 2)}", "{:id (if [:tls] 1 2)}"],
    ["{:id (str/upper-c‸sae 1)}", "{:id (str/upper-case 1)}"],
  ],
  ["b.yaml", ['"on": "fa‸lse"', '"on": false']],
])("a warning's fix in %s: %s", async (name, ...cases) => {
  const layers = { "a.edn": "{:on true :tls true :id 1 :n 1 :x 1}", [name]: "" };
  const editor = await editing(layered(layers, "{{#on}}a{{/on}} {{id}} {{(long [:n])}}"));
  for (const [wrong, right] of cases) expect(await editor.fixed(name, wrong), wrong).toBe(right);
});

test("a fix is spelled as its place needs", async () => {
  const base = "{:hosts {:host 1} :db {:port 1} :v [1]}";
  const editor = await editing(layered({ "a.edn": base, "b.yaml": "", "c.json": "{}", "d.edn": "" }, "{{db.port}}"));
  expect(await editor.fixed("b.yaml", "db:\n  pr‸ot: 2\n")).toBe("db:\n  port: 2\n");
  editor.type("b.yaml");
  expect(await editor.fixed("c.json", '{"db": {"pr‸ot": 2}}')).toBe('{"db": {"port": 2}}');
  editor.type("c.json");
  expect(await editor.fixed("d.edn", "\ufeff{:db\n {:pr‸ot 2}}")).toBe("\ufeff{:db\n {:port 2}}");
  expect(await editor.fixed("d.edn", "{:v ^:ape‸nd [2]}")).toBe("{:v ^:append [2]}");
  expect(await editor.fixed("d.edn", '{:db {"po‸rt" 2}}')).toBe("{:db {:port 2}}");
  expect(await editor.fixed("t.txt", "🙂 {{hosts.ho‸ts}}")).toBe("🙂 {{hosts.host}}");
  expect(await editor.fixed("t.txt", "{{[:db po‸rt]}}")).toBe("{{[:db :port]}}");
  expect(await editor.fixed("t.txt", "{{db.prot}} {{d‸bb.port}}")).toBe("{{db.prot}} {{db.port}}");
  expect(await editor.fixed("t.txt", "{{nothing‸-like-it}}")).toBeUndefined();
});
