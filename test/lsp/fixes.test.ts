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

test("a fix is spelled as its place needs", async () => {
  const base = "{:hosts {:host 1} :db {:port 1} :v [1]}";
  const editor = await editing(layered({ "a.edn": base, "b.yaml": "", "c.json": "{}", "d.edn": "" }, "{{db.port}}"));
  expect(await editor.fixed("b.yaml", "db:\n  pr‸ot: 2\n")).toBe("db:\n  port: 2\n");
  editor.type("b.yaml");
  expect(await editor.fixed("c.json", '{"db": {"pr‸ot": 2}}')).toBe('{"db": {"port": 2}}');
  editor.type("c.json");
  expect(await editor.fixed("d.edn", "{:v ^:ape‸nd [2]}")).toBe("{:v ^:append [2]}");
  expect(await editor.fixed("d.edn", '{:db {"po‸rt" 2}}')).toBe("{:db {:port 2}}");
  expect(await editor.fixed("t.txt", "🙂 {{hosts.ho‸ts}}")).toBe("🙂 {{hosts.host}}");
  expect(await editor.fixed("t.txt", "{{[:db po‸rt]}}")).toBe("{{[:db :port]}}");
  expect(await editor.fixed("t.txt", "{{db.prot}} {{d‸bb.port}}")).toBe("{{db.prot}} {{db.port}}");
  expect(await editor.fixed("t.txt", "{{nothing‸-like-it}}")).toBeUndefined();
});
