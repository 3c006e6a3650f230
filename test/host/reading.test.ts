import { expect, test } from "vitest";
import { scratch } from "../support/shell.js";

const FILES = {
  "c x é.EDN": '{:text "one\ntwo é 🙂" ; note\n :twice (h/twice 2)}\n',
  "layer.JSON": '{"json": "世",\n "n": 1.10}\n',
  "h.clj": '(ns h) ; note\n(defn twice [n]\n  (str n "\n" n))\n',
  "t.txt": "{{#:text}}\n{{(pr-str . [:twice] [:json] [:n])}}{{>p}}{{/:text}}\n",
  "p.mustache": "é",
};

const SAVED_AS = {
  "UTF-8": (text) => text,
  "UTF-8 with a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16, little-endian": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16, big-endian": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "no final newline": (text) => text.trimEnd(),
};

test.each(Object.keys(SAVED_AS))("layers, helpers, templates and partials saved as %s", (how) => {
  const folder = scratch(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, SAVED_AS[how](text)])));
  const { stdout, stderr } = folder.run(
    "porter --ctx-paths c*.EDN layer.JSON --classpaths . --namespaces h --src t.txt",
  );
  expect(stderr).toBe("");
  expect(stdout.trimEnd()).toBe(String.raw`"one\ntwo é 🙂" "2\n2" "世" 1.10é`);
});

test("a pipe is read once, however many environments need it", () => {
  const line = "porter check --env a b --secrets <(echo '{:pw 1}') --ctx-paths - --src '{{:pw}}{{:n}}' <<< '{:n 2}'";
  expect(scratch().run(line)).toMatchObject({ status: 0, stderr: "checked 1 template in 2 environments: no errors\n" });
});

test("an endless pipe stops at the limit", () => {
  const { stderr } = scratch().run("yes | porter --src x --ctx-paths - --limit context-bytes=100000");
  expect(stderr).toContain("<stdin> is too large");
});

test("a column counts characters, not bytes or UTF-16 units", () => {
  expect(scratch().run("porter --src '🙂é {{:a}}' --reporter short").stderr).toMatch(/^--src:1:4:/);
});
