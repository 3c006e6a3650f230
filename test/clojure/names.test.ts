// public-names.txt holds the names that `ns-publics` gives in Clojure 1.11.1, a paragraph for each namespace.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { classTable } from "../../src/clojure/interop/class-names.js";
import { builtinNames } from "../../src/clojure/registry.js";
import { LEFT_OUT, leftOutNames } from "../../src/clojure/unsupported.js";
import { evaluate, problemOf, withInterpreter } from "./evaluate.js";

const PAGE = new URL("../../docs/clojure.md", import.meta.url);
const LISTS_HEADING = "## Every name\n";

/** The analyser knows these itself. */
const SPECIAL = ["clojure.core/*ns*", "clojure.core/unquote", "clojure.core/unquote-splicing"];

const namespaces = readFileSync(new URL("public-names.txt", import.meta.url), "utf8")
  .split("\n\n")
  .map((paragraph) => paragraph.trim().split(/\s+/))
  .map(([namespace = "", ...names]) => ({ namespace, names }));

const classes = withInterpreter(classTable).byName;
const leftOut = LEFT_OUT.flatMap(leftOutNames);

test.each(namespaces)("each name of $namespace is built in or left out, and not both", ({ namespace, names }) => {
  const prefix = `${namespace}/`;
  const others = [...leftOut, ...SPECIAL].filter((name) => name.startsWith(prefix));
  const known = [...builtinNames(namespace), ...others.map((name) => name.slice(prefix.length))];
  expect(known.sort()).toEqual(names.toSorted());
  expect(
    evaluate(
      `(every? resolve '[${builtinNames(namespace)
        .map((name) => prefix + name)
        .join(" ")}])`,
    ),
  ).toBe("true");
});

test("each name that is left out is refused by name, at its place", () => {
  for (const name of leftOut) {
    const message = `${name.replace("clojure.core/", "")} is not supported`;
    expect(problemOf(`(${name} unknown)`)).toMatchObject({ code: "unsupported", message, span: { start: 1 } });
  }
});

const listed = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(" ");
const wrapped = (text: string): string => text.replace(/(.{1,119})(?: |$)/g, "$1\n");

function classRows(): string[] {
  return [...classes.values()].flatMap(({ name, parts }) => {
    const members = parts.flatMap(({ construct, statics = {}, methods = {} }) => [
      ...(construct ? ["new"] : []),
      ...Object.keys(statics).map((member) => `/${member}`),
      ...Object.keys(methods).map((member) => `.${member}`),
    ]);
    return members.length === 0 ? [] : [`| \`${name}\` | ${listed(members)} |`];
  });
}

function lists(): string {
  const bareClasses = [...classes.keys()].filter((name) => !classRows().some((row) => row.includes(`\`${name}\``)));
  const refusals = LEFT_OUT.map(
    ({ names, instead }) => `| ${listed(names.split(/\s+/))} | ${instead.replaceAll("*", "\\*")} |`,
  );
  return [
    ...namespaces.map(({ namespace }) => `### ${namespace}\n\n${wrapped(listed(builtinNames(namespace).sort()))}`),
    "### Java\n\n`new` is a constructor, `/name` a static method or field, and `.name` a method.\n",
    `| class | members |\n|---|---|\n${classRows().sort().join("\n")}\n`,
    `These classes serve only \`instance?\`, protocols and multimethods:\n${wrapped(listed(bareClasses.sort()))}`,
    `### Not supported\n\n| names | instead |\n|---|---|\n${refusals.join("\n")}\n`,
  ].join("\n");
}

// After adding a name, `npx vitest run test/clojure/names.test.ts -u` rewrites the lists.
test("the lists in the docs are those of the interpreter", async () => {
  const [prose] = readFileSync(PAGE, "utf8").split(LISTS_HEADING);
  await expect(`${prose}${LISTS_HEADING}\n${lists()}`).toMatchFileSnapshot("../../docs/clojure.md");
});
