// Which format a copy is in, and the scanner for it.
import { basename } from "node:path";
import { type FormatName, formatSuggestedBy } from "../../formats/names.js";
import { scanEdn, scanJson } from "./brackets.js";
import type { Scanner } from "./findings.js";
import { scanNginx } from "./nginx.js";
import { scanDotenv, scanPlainText, scanProperties, scanSections } from "./settings.js";
import { scanHcl, scanToml } from "./tables.js";
import { scanXml } from "./xml.js";
import { scanYaml } from "./yaml.js";

/** For the names that tell porter nothing: a pattern for the file's name, and one for its text. */
const SIGNS: readonly (readonly [FormatName, RegExp, RegExp])[] = [
  ["nginx", /^[^.]*$|\.(?:conf|nginx|vhost|com|org|net|io)\b/, /^[ \t]*(?:server|http|(?:location|upstream) .*) ?\{/m],
  ["dotenv", /(?:^|[._-])env(?:$|[._-])/, /^(?:export )?\w+=/m],
  ["ini", /\.(?:cfg|cnf|conf)$/, /^\[[\w .:-]+\]\r?\n[^=]*=/m],
  ["json", /\.(?:jsonc|json5|tfstate)$|^\.\w+rc$/, /^\s*[{/]/],
  ["xml", /./, /^<\?xml /],
  ["hcl", /\.(?:hcl|nomad)$/, /[={]/],
  ["shell", /^[^.]*$/, /^#!.*\b(?:ba)?sh\b/],
];
/** A name such as `app.yaml.j2` tells the file's syntax, but another program reads it first. */
const WRAPPER_EXTENSION = /\.(?:j2|tpl|tmpl|template|example|sample|dist|erb|in|mustache)$/;
const SIGN_LENGTH = 20_000;

/** The format of the program that reads the file. */
export function formatOf(path: string, text: string): FormatName {
  const suggested = formatSuggestedBy(path);
  const start = text.slice(0, SIGN_LENGTH);
  if (suggested === "yaml" && /^services:\s*\n +[\w.-]+:/m.test(start) && /^ +(?:image|build):/m.test(start)) {
    return /compose|stack/i.test(path) ? "compose" : "yaml";
  }
  if (suggested !== "text") return suggested;
  const name = basename(path).toLowerCase();
  return SIGNS.find(([, ofName, ofText]) => ofName.test(name) && ofText.test(start))?.[0] ?? "text";
}

export function scannerOf(path: string, text: string, format: FormatName): Scanner {
  const syntax = format === "text" ? formatOf(path.replace(WRAPPER_EXTENSION, ""), text) : format;
  return scannerFor(syntax, (name, block) => scannerFor(formatOf(name, block), () => scanPlainText));
}

function scannerFor(format: FormatName, inBlock: (name: string, text: string) => Scanner): Scanner {
  switch (format) {
    case "yaml":
    case "compose":
      return (found) => scanYaml(found, inBlock);
    case "json":
      return scanJson;
    case "edn":
      return scanEdn;
    case "toml":
      return scanToml;
    case "hcl":
      return scanHcl;
    case "dotenv":
    case "env-file":
      return scanDotenv;
    case "properties":
      return scanProperties;
    case "ini":
    case "systemd":
      return scanSections;
    case "nginx":
      return scanNginx;
    case "xml":
    case "html":
      return scanXml;
    case "shell":
    case "text":
      return scanPlainText;
  }
}
