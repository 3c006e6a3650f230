import fc from "fast-check";
import { expect, test } from "vitest";
import { checkString, renderString } from "../../src/index.js";
import { fuzzRuns } from "../support/mutate.js";

const DATA = { yes: true, no: false, zero: 0, text: "", list: [1, 2], map: { text: "inner" }, none: {}, else: "E" };

test.each([
  ["{{#if list}}{{list}}{{/if}}", "[1 2]"],
  ["{{#if map}}<{{text}}>{{/if}}", "<>"],
  ["{{#list}}{{#if yes}}{{.}}{{@index}}{{/if}}{{/list}}", "1021"],
  ["{{#list}}{{#if @last}}.{{else}},{{/if}}{{/}}", ",."],
  ["{{#if [:map :text]}}a{{/if [:map :text]}}{{#if(= 1 1)}}b{{/}}{{# if\n:zero }}c{{/ if }}", "abc"],
  ["{{#if (range 2)}}a{{/if}}{{#if (filter neg? [:list])}}b{{/if}}", "a"],
  ["{{^if none}}a{{else}}b{{/if}}{{^if zero}}c{{else}}d{{/if}}", "ad"],
  ["{{#if yes}}{{#map}}{{else}}{{/map}}{{&else}}{{:else}}{{/if}}{{else}}", "EEEE"],
  ["{{#if no}}{{absent}}{{else if yes}}a{{else if (inc nil)}}b{{/if}}", "a"],
  ["  {{#if no}}\r\na\r\n  {{ else if no }}\r\nb\r\n\t{{else}}{{#yes}}\r\nc\r\n{{/}}{{/if}}", "c\r\n"],
  ["{{#map}}\n{{else}}\n{{/map}}\n", "E\n"],
  ["{{=<% %>=}}<%#if no%>a<%else%>b<%/%>", "b"],
  ["{{#if (= {:a 1} (first [{:a 1}]))}}a{{/if}}", "a"],
])("%j gives %j", (template, expected) => {
  expect(renderString(template, DATA)).toBe(expected);
});

test.each([
  ["{{#if a}}{{else}}{{else}}{{/if}}", "this #if already has an else"],
  ["{{#if a}}{{else}}{{else if b}}{{/if}}", "this #if already has an else"],
  ["{{#if a}}{{else}}", "this section is never closed"],
  ["{{#if a}}{{/a}}", "this tag does not match the section that is open"],
  ["{{#if a.*}}{{/if}}", "#if tests a value, and does not loop"],
  ["{{#if !a}}{{/if}}", "! does not negate a test"],
  ["{{/}}", "this tag closes a section that is not open"],
])("%s is one error", (template, message) => {
  expect(checkString(template).map((problem) => problem.message)).toEqual([message]);
});

test("nested conditions choose the first branch whose test holds", () => {
  const truth = { yes: true, no: false, zero: true, text: false, list: true, none: false, absent: false };
  const name = fc.constantFrom(...Object.keys(truth));
  const chain = ([tests, last, closer, edge]) => {
    const branches = tests.map(
      ([key, body], index) => `{{${index ? "else if" : "#if"} ${key}}}${edge}${body.template}`,
    );
    const template = `${branches.join("")}${last ? `{{else}}${edge}${last.template}` : ""}${closer}${edge}`;
    return { template, text: (tests.find(([key]) => truth[key])?.[1] ?? last)?.text ?? "" };
  };
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 3 },
      fc.nat(99).map((n) => ({ template: `${n}\n`, text: `${n}\n` })),
      fc
        .tuple(
          fc.array(fc.tuple(name, tie("node")), { minLength: 1, maxLength: 3 }),
          fc.option(tie("node")),
          fc.constantFrom("{{/if}}", "{{/}}"),
          fc.constantFrom("\n", " \r\n"),
        )
        .map(chain),
    ),
  }));
  fc.assert(
    fc.property(node, ({ template, text }) => {
      expect(renderString(template, DATA)).toBe(text);
    }),
    fuzzRuns(300),
  );
});
