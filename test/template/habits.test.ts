import fc from "fast-check";
import { expect, test } from "vitest";
import { checkString, renderString } from "../../src/index.js";
import { fuzzRuns } from "../support/mutate.js";

const data = { xs: [{ x: 1 }, { x: 2 }] };

test.each([
  ["{{#xs}}{{this}}{{/xs}}", "write {{.}}"],
  ["{{#xs}}{{this.x}}{{/xs}}", "write {{x}}"],
  ["{{#xs}}{{#if this.x}}a{{/if}}{{/xs}}", "write {{x}}"],
  ["{{#xs}}{{loop.index}}{{/xs}}", "write {{(inc @index)}}"],
  ["{{#each xs}}{{this}}{{else}}none{{/each}}", "{{#xs}} … {{/xs}}"],
  ["{{#each xs as |x|}}{{x}}{{/each}}", "{{#xs.*}} … {{/xs.*}}"],
  ["{{#unless a.b}}{{/unless}}", "{{^a.b}} … {{/a.b}}"],
  ["{{#with db}}{{host}}{{/with}}", "{{#db}} … {{/db}}"],
  ["{{../../x}}", "write {{x}}"],
  ["{{#../xs}}{{/../xs}}", "write {{#xs}}"],
  ["{{@root.x}}", "write {{x}}"],
  ["{{x | default 1}}", "{{(porter/default [:x] 1)}}"],
  ["{{ a.b|default('x')|upper }}", '{{(str/upper-case (porter/default [:a :b] "x"))}}'],
  ["{{ x | replace('a', 'b') }}", '{{(str/replace [:x] "a" "b")}}'],
  ['{{ default "a" .Values.x }}', '{{(porter/default [:x] "a")}}'],
  ['{{default x "a"}}', '{{(porter/default [:x] "a")}}'],
  ["{{ .x | b64enc | quote }}", '"{{(porter/base64 [:x])}}"'],
  ["{{ with .Values.x }}", "{{#if x}} … {{/if}}"],
  ["{{ if not .Values.x }}", "{{^if x}} … {{/if}}"],
  ["{{ if empty .Values.x }}", "{{^if x}} … {{/if}}"],
  ["{{ if not (empty .Values.x) }}", "{{#if x}} … {{/if}}"],
  ["{{- toYaml .Values.x | nindent 4 }}", "{{{(porter/yaml [:x])}}}"],
  ["{{ x | safe }}", "write {{{x}}}"],
  ["{{ x | frobnicate }}", "there are no pipes"],
  ["{{ .Values.a.b }}", "write {{a.b}}"],
  ["{{- x -}}", "write {{x}}"],
  ["{{~x~}}", "write {{x}}"],
  ["{{~#if x}}{{/if}}", "{{#if x}}"],
  ["{{ if .x }}", "{{#if x}} … {{/if}}"],
  ["{{if x}}{{/if}}", "{{#if x}}"],
  ['{{- if and .a (eq .b "c") }}', '{{#if (and (porter/default [:a] nil) (= [:b] "c"))}}'],
  ["{{#if a > 1 and not b}}{{/if}}", "{{#if (and (> [:a] 1) (not (porter/default [:b] nil)))}}"],
  ["{{#if !a}}{{/if}}", "{{^if a}}"],
  ["{{#if xs}}{{elif b}}{{/if}}", "{{else if b}}"],
  ["{{#if xs}}{{else if .b}}{{/if}}", "{{else if b}}"],
  ["{{#if xs}}{{^}}{{/if}}", "write {{else}}"],
  ["{{else}}", "directly inside {{#if x}}"],
  ["{{ range }}", "{{#name}}"],
  ["{{ range $k, $v := .Values.m }}", "{{#m.*}}"],
  ["{{ end }}", "write {{/}}"],
  ["{{- end }}", "write {{/}}"],
  ['{{ include "x" . | nindent 4 }}', "write {{>x}}"],
  ["{{#xs}}{{/* a note */}}{{/xs}}", "write {{! a note }}"],
  ["{{- /* a note */ -}}", "write {{! a note }}"],
  ["{{ x[0].y }}", "write {{x.0.y}}"],
  ["{{ x['a.b'] }}", "write {{[:x :a.b]}}"],
  ["{{ upper x[0] }}", "{{(str/upper-case (get [:x] 0))}}"],
  ["{{<parent}}{{/parent}}", "no inheritance"],
  ["{{$block}}text{{/block}}", "no inheritance"],
  ["{{ .Values.x }}", "--delimiters"],
  ["{{=<% %>=}}<% x | default 1 %>", "<%(porter/default [:x] 1)%>"],
  ["{{=<% %>=}}<%#xs%><%this%><%/xs%>", "<%.%>"],
])("%s is one error, whose help has %s", (template, spelling) => {
  const problems = checkString(template, { data }).filter(({ severity }) => severity === "error");
  expect(problems.map(({ help }) => help.join("\n"))).toEqual([expect.stringContaining(spelling)]);
});

test("keys that are named as habits are keys", () => {
  expect(renderString("{{this.x}}{{end}}{{#if this}}!{{/if}}", { this: { x: 1 }, end: 2 })).toBe("12!");
});

test("any mix of other tools' words gets at most one error", () => {
  const words = [
    "if",
    "range",
    "default",
    "eq",
    ".x",
    "x[0]",
    "|",
    "(",
    ")",
    "==",
    '"a"',
    "'",
    "1",
    "-",
    "!",
    "$v",
    "%1",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 7 }), (chosen) => {
      expect(checkString(`{{ ${chosen.join(" ")} }}`).length).toBeLessThanOrEqual(1);
    }),
    fuzzRuns(500),
  );
});
