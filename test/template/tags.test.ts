import fc from "fast-check";
import Mustache from "mustache";
import { expect, test } from "vitest";
import { Source } from "../../src/diagnostics/source.js";
import { renderString } from "../../src/index.js";
import { parseTemplate } from "../../src/template/parse.js";
import { delimitersIn, scanTags, UNCLOSED } from "../../src/template/scan-tags.js";
import { walkNodes } from "../../src/template/walk.js";
import { fuzzRuns, mutated } from "../support/mutate.js";
import { SYNTAX, TEMPLATES } from "../support/samples.js";

const BRACES = ["{{", "}}"];

/** As mustache's own parser finds them, or undefined if it refuses the text. It keeps only the start of a closing tag. */
function tagsByMustache(text) {
  const flat = ([type, name, start, end, children, closerStart]) => {
    if (type === "text") return [];
    const tag = { sigil: type === "name" ? "" : type, name, start, end };
    return Array.isArray(children) ? [tag, ...children.flatMap(flat), { sigil: "/", name, start: closerStart }] : [tag];
  };
  try {
    return new Mustache.Writer().parse(text, BRACES).flatMap(flat);
  } catch {
    return undefined;
  }
}

test("wherever mustache can parse a template, porter finds the same tags", () => {
  fc.assert(
    fc.property(mutated(TEMPLATES, SYNTAX), (text) => {
      const expected = tagsByMustache(text);
      fc.pre(expected !== undefined);
      const found = scanTags(text, BRACES);
      // porter is stricter about a tag that runs on into the next, and about a change of delimiters.
      const refusedAt = found.findIndex(
        ({ sigil, name }) => sigil === UNCLOSED || (sigil === "=" && !delimitersIn(name)),
      );
      if (refusedAt < 0) expect(found).toMatchObject(expected);
      else {
        expect(found.slice(0, refusedAt)).toMatchObject(expected.slice(0, refusedAt));
        const { sigil, name } = expected[refusedAt];
        expect(sigil === "=" || name.includes(found[refusedAt].delimiters[0])).toBe(true);
      }
    }),
    fuzzRuns(3000),
  );
});

test.each(["{{a ", "{{(a ", "{{! ", "{{{a}} ", "{{=a "])("each of many unclosed %s is found", (tag) => {
  const sigils = scanTags(tag.repeat(50_000), BRACES).map(({ sigil }) => sigil);
  expect(sigils).toEqual(Array(50_000).fill(UNCLOSED));
});

test("every node knows the place of its name, in both branches of an #if", () => {
  const text = "{{# if  a.b }}{{{ c }}}{{else if (d)}}{{> * e}}{{else}}{{^f}}{{> g }}{{/}}{{/if}}";
  const written = (span) => span && text.slice(span.start, span.end);
  const seen = [];
  walkNodes(parseTemplate(new Source("test", text)).nodes, ({ nameSpan, elseSpan, closeSpan }) => {
    seen.push([nameSpan, elseSpan, closeSpan].map(written).filter(Boolean).join(" "));
  });
  expect(seen).toEqual(["a.b {{else if (d)}} {{/if}}", "c", "(d) {{else}} {{/if}}", "e", "f {{/}}", "g"]);
});

test("a long template renders as its parts do", () => {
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
