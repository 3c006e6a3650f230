// Judges shell scripts, dotenv files and properties files.
import { HOLE } from "../draft.js";
import {
  blame,
  breaking,
  COLLECTION,
  isAlone,
  isQuoted,
  type Judge,
  LINE_BREAK,
  NO_QUOTES,
  type Rule,
} from "./judge.js";
import type { Tag } from "./trial.js";

const STARTS_EXPANSION = /`|\$[\w{(@*#?!$-]/;
const EXPANSION: Rule = [
  ({ text, after }) => STARTS_EXPANSION.test(text + (text.endsWith("$") ? after.charAt(0) : "")),
  "a shell would expand its $ or its backtick",
];
const ENDS_QUOTES = "its quote would end the template's quotes";
const ESCAPE_IN_QUOTES: Rule = [/\\(?:[$`"\\\n]|$)/, "its backslash would start an escape"];
const IN_ASSIGNMENT = /(?:^|[\s;(])[a-zA-Z_\0][\w\0]*\+?=(?:[^\s"']|"[^"]*"|'[^']*')*$/;
const AT_COMMAND = /(?:^|[;&|(]|\b(?:then|do|else|if|exec|eval))\s*$/;

export const judgeShell: Judge = ({ tag, tags, escaped }) => {
  // What the format did to the value shows which quotes it stands in.
  const isBare = escaped.startsWith("'") && !escaped.startsWith("'\\''");
  if (!isBare) {
    const quote = escaped.includes("'\\''") ? /'/ : escaped.includes('\\"') ? /"/ : undefined;
    if (quote) return breaking(tags, [quote, ENDS_QUOTES], EXPANSION, ESCAPE_IN_QUOTES);
    return escaped.includes("\\''\n") ? [] : breaking(tags, EXPANSION, ESCAPE_IN_QUOTES);
  }
  const isAssigned = IN_ASSIGNMENT.test(tag.before);
  const isCode = isAlone(tag) || (AT_COMMAND.test(tag.before) && !isAssigned);
  if (isCode || isShellWord(tag.text)) return [];
  // Among a command's arguments, a space only separates them.
  const syntax = isAssigned ? /[\s;&|<>()\\"']/ : /[\n;&|<>()\\"']|(?:^|\s)#/;
  return breaking(tags, COLLECTION, EXPANSION, [syntax, NO_QUOTES]);
};

/** Text that its author has quoted for a shell. */
function isShellWord(text: string): boolean {
  return isQuoted(text) || /^(?:'[^']*'|\\')+$/.test(text);
}

export const judgeDotenv: Judge = (difference) => {
  const { template, written, tag, tags } = difference;
  if (tags.every(isAlone)) return [];
  if (!/[=:]/.test(tag.before))
    return /^[\w.-]*$/.test(written) ? [] : blame(difference, "it is no name of a variable");
  if (template.startsWith("'")) return breaking(tags, [/'/, ENDS_QUOTES]);
  if (template.startsWith('"'))
    return breaking(tags, [/"/, ENDS_QUOTES], EXPANSION, [/\\(?:[$`"\\\nnr]|$)/, ESCAPE_IN_QUOTES[1]]);
  if (template === HOLE && isQuoted(written)) return [];
  return breaking(
    tags,
    COLLECTION,
    LINE_BREAK,
    EXPANSION,
    [/#/, "its # would start a comment"],
    [/[\s;&|<>()\\"']/, "a shell that reads the file needs it in quotes"],
  );
};

const isInKey = ({ before }: Tag): boolean => /^\s*[^\s=:]*$/.test(before);

export const judgeProperties: Judge = ({ tags }) =>
  breaking(
    tags.filter((tag) => !isAlone(tag)),
    [({ text }) => /[\r\n]/.test(text.replace(/\\\r?\n/g, "")), LINE_BREAK[1]],
    [/\\(?!\r?\n|u[\da-fA-F]{4})/, "its backslash would start an escape"],
    [
      (tag) => isInKey(tag) && /^\s*[=:]|^[^\s,]*=/.test(tag.after) && /[\s=:]/.test(tag.text),
      "it would end the key early",
    ],
    [
      ({ before, text }) => /^\s*[^\s=:]+\s*[=:]\s*$/.test(before) && /^\s/.test(text),
      "its first space would be dropped",
    ],
  );
