import fc from "fast-check";
import Mustache from "mustache";
import { expect, test } from "vitest";
import { Source } from "../../src/diagnostics/source.js";
import { renderString } from "../../src/index.js";
import { scanTags } from "../../src/template/scan-tags.js";
import { parseTags } from "../../src/template/tags.js";
import { fuzzRuns, mutated } from "../support/mutate.js";
import { SYNTAX, TEMPLATES } from "../support/samples.js";

test("wherever mustache can parse a template, the scanner for large and broken ones finds the same tags", () => {
  const essence = ({ sigil, name, start, end }) => ({ sigil, name: sigil === "!" ? "" : name, start, end });
  fc.assert(
    fc.property(mutated(TEMPLATES, SYNTAX), (text) => {
      const parsed = parseTags(new Source("test", text), ["{{", "}}"]);
      fc.pre(parsed !== undefined);
      expect(scanTags(text, ["{{", "}}"]).map(essence)).toEqual(parsed.map(essence));
    }),
    fuzzRuns(3000),
  );
});

test("a template too large for mustache renders as its parts do", () => {
  const part = "{{#v}}\n  - {{.}} {{! a note }}\n{{/v}}\n{{{n}}}\n";
  const data = { v: [1, 2], n: "<" };
  expect(renderString(part.repeat(10_000), data)).toBe(renderString(part, data).repeat(10_000));
});

test("plain Mustache renders as mustache's own renderer has it", () => {
  const name = fc.constantFrom("text", "list", "map", "map.text", "no", "yes", "absent");
  const { template } = fc.letrec((tie) => ({
    template: fc.array(tie("node"), { maxLength: 4 }).map((nodes) => nodes.join("")),
    node: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("x", "x \n", "x{{text}}", "x{{{map.text}}}", "x\n  {{! alone }}\r\nx", "x{{absent}}"),
      fc
        .tuple(fc.constantFrom("#", "^"), name, fc.constantFrom("x", "\n"), tie("template"))
        .map(([sigil, key, edge, body]) => `x${edge}{{${sigil}${key}}}${edge}x${body}x${edge}{{/${key}}}${edge}x`),
    ),
  }));
  const data = { text: "a&b", list: [{ text: "one" }, { yes: false }], map: { text: "inner" }, no: false, yes: true };
  fc.assert(
    fc.property(template, (text) => {
      expect(renderString(text, data, { format: "html", allowMissing: true })).toBe(Mustache.render(text, data));
    }),
    fuzzRuns(500),
  );
});
