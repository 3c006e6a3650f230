import { HOLE } from "../draft.js";
import { breaking, isAlone, isQuoted, type Judge, LINE_BREAK, NO_ESCAPES, type Rule } from "./judge.js";

const STARTS_COMMENT = "its ; or # may start a comment";
/** Further lines that are indented go on with the value. */
const NEW_LINE: Rule = [/[\r\n](?![ \t\r\n])/, LINE_BREAK[1]];
const COMMENT: Rule = [({ before, text }) => text.includes(";") || /\s#/.test(before.slice(-1) + text), STARTS_COMMENT];
const FIRST_CHARACTER: Rule = [
  ({ before, text }) => /^[^=:]*[=:]\s*$/.test(before) && /^[ \t"']/.test(text),
  "its first space or quote may be dropped",
];
const LAST_CHARACTER: Rule = [
  ({ text, after }) => after === "" && /[ \t]$/.test(text),
  "its last space would be dropped",
];

export const judgeIni: Judge = ({ template, written, tag, tags }) => {
  if (tags.every(isAlone) || (template === HOLE && isQuoted(written))) return [];
  if (/^\s*\[/.test(tag.before)) return breaking(tags, NEW_LINE, [/\]/, "its ] would end the section's name"]);
  if (!/[=:]/.test(tag.before) && /[=:]/.test(tag.after)) {
    return breaking(tags, NEW_LINE, [/[=:]|^[#;[]/, "it would not be read as a key"]);
  }
  const quote = /^["']/.exec(template)?.[0];
  if (quote === undefined) return breaking(tags, NEW_LINE, COMMENT, FIRST_CHARACTER, LAST_CHARACTER);
  return breaking(tags, NEW_LINE, [({ text }) => text.includes(quote), NO_ESCAPES], [/\s[#;]/, STARTS_COMMENT]);
};
