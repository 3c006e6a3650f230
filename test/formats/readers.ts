// Readers that share no code with porter's writers. Each gives every reading of each text.
import { execFileSync } from "node:child_process";
import dotenv from "dotenv";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { Char, EdnVector, type Value } from "../../src/edn/values.js";
import { edn } from "./harness.js";
import type { PLACES } from "./places.js";

type Reader = (texts: readonly string[]) => unknown[][];

const each =
  (...readers: ((text: string) => unknown)[]): Reader =>
  (texts) =>
    texts.map((text) => readers.map((read) => read(text)));

/** Runs all the scripts in one process, and gives what each left in K. */
export function runShell(shell: string, scripts: readonly string[]): string[] {
  const input = scripts.map((script) => `K=unset\n${script}\nprintf '%s\\0' "$K"\n`).join("");
  const env = { PATH: process.env.PATH, HOME: "/home" };
  return execFileSync(shell, [], { input, env, encoding: "utf8", maxBuffer: 1 << 28 }).split("\0");
}

const readShell: Reader = (texts) => {
  const readings = ["sh", "bash"].map((shell) => runShell(shell, texts));
  return texts.map((_, index) => readings.map((values) => values[index]));
};

const readDotenv: Reader = (texts) => {
  const inShell = runShell("sh", texts);
  return texts.map((text, index) => [dotenv.parse(text), { ...dotenv.parse(text), K: inShell[index] }]);
};

function fromEdn(value: Value): unknown {
  if (value instanceof EdnVector) return value.toArray().map(fromEdn);
  if (value instanceof Char) return value.char;
  return typeof value === "bigint" ? Number(value) : value;
}

/** As the documentation of java.util.Properties.load has it. */
function readProperties(text: string): unknown {
  const unescaped = (part: string) =>
    part.replace(/\\(u.{4}|.)/g, (_, code: string) =>
      code.length > 1
        ? String.fromCharCode(Number.parseInt(code.slice(1), 16))
        : ({ t: "\t", n: "\n", r: "\r", f: "\f" }[code] ?? code),
    );
  const lines = text.match(/[ \t\f]*[#!][^\r\n]*|(?:\\(?:\r\n|.)|[^\\\r\n])+/gs) ?? [];
  const entries = lines
    .filter((line) => !/^[ \t\f]*(?:[#!]|$)/.test(line))
    .map((line) => line.replace(/\\\r?\n[ \t\f]*|(\\.)/g, "$1"))
    .map((line) => /^[ \t\f]*((?:\\.|[^ \t\f=:\\])*)[ \t\f]*[=:]?[ \t\f]*(.*)$/.exec(line)?.slice(1) ?? []);
  return Object.fromEntries(entries.map((entry) => entry.map(unescaped)));
}

const XML_TEXT = "(?:[^<&]|&(?:lt|gt|amp|quot|apos|#\\d+);)";
const XML_DOCUMENT = new RegExp(
  `^(?:<\\?xml [^?]*\\?>)?(?:<!--(?:-?[^-])*-->)?<r(?: b="'")?(?: a=(["'])((?:(?!\\1)${XML_TEXT})*)\\1)?(?:/>|>(.*)</r>)$`,
  "s",
);

/** Strict, for documents of one element. */
function readXml(document: string): unknown {
  const resolved = (text: string) =>
    text.replace(/&(#?)(\w+);/g, (_, hash, name) =>
      hash ? String.fromCodePoint(Number(name)) : ({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" } as never)[name],
    );
  const decoded = document.includes("ISO-8859-1") ? Buffer.from(document).toString("latin1") : document;
  const match = XML_DOCUMENT.exec(decoded.replace(/\r\n?/g, "\n"));
  if (match === null || /(?![\t\n\r\x7f-\x9f])\p{Control}|\uffff/u.test(document)) return "not XML";
  const [, , attribute, content = ""] = match;
  const parts = content.split(/<!\[CDATA\[(.*?)\]\]>/s).map((part, index) => {
    if (index % 2 === 1) return part;
    return new RegExp(`^${XML_TEXT}*$`).test(part) && !part.includes("]]>") ? resolved(part) : "not XML";
  });
  return { ...(attribute !== undefined && { a: resolved(attribute.replace(/[\t\n]/g, " ")) }), text: parts.join("") };
}

export const READERS: Record<keyof typeof PLACES, Reader> = {
  yaml: each(
    (text) => parseYaml(text, { version: "1.1" }),
    (text) => parseYaml(text, { version: "1.2" }),
  ),
  json: each(JSON.parse),
  toml: each(parseToml),
  edn: each((text) => fromEdn(edn(text))),
  shell: readShell,
  dotenv: readDotenv,
  properties: each(readProperties),
  xml: each(readXml),
};
