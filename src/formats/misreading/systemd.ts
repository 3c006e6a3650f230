import { scanUnit, settingIn, wordsOf } from "../systemd/lines.js";
import { COMMAND_SETTING } from "../systemd/systemd.js";
import { breaking, COLLECTION, isQuoted, type JudgeOf, LINE_BREAK, NO_ESCAPES, NO_QUOTES, type Rule } from "./judge.js";
import type { Tag } from "./trial.js";

/** A word that its author has quoted, alone or after a name. */
const QUOTED_WORD = /(?<=^|\s|=)(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')(?=\s|$)/g;
const SPLITS = "systemd would end the value at its first space";

const SPECIFIER: Rule = [
  ({ text, after }) => /%[a-zA-Z\d%]/.test(text + (text.endsWith("%") ? after.charAt(0) : "")),
  "systemd would take its % for a specifier",
];
const NEW_LINE: Rule = [({ text }) => /[\r\n]/.test(text.replace(/\\\r?\n/g, "")), LINE_BREAK[1]];
const CONTINUES: Rule = [
  ({ text, after }) => after === "" && /(?<!\\)(?:\\\\)*\\$/.test(text),
  "its last backslash would join the next line to this one",
];
const BACKSLASH: Rule = [/\\(?!\r?\n)/, "its backslash would start an escape"];
const SYSTEMD_VARIABLE: Rule = [
  ({ text }) => /\$[a-zA-Z_{$]/.test(text.replace(/\$MAINPID\b|\$\{MAINPID\}/g, "")),
  "systemd would take its $ for the start of a variable",
];

export const judgeSystemd: JudgeOf = (trial) => {
  const rules = new Map<number, Rule[]>();
  for (const entry of scanUnit(trial.text).entries) {
    const { name = "", value = [] } = settingIn(trial.text, entry) ?? {};
    const isCommand = COMMAND_SETTING.test(name);
    const hasVariables = isCommand && !/^[-@+!]*:/.test(trial.text.slice(value[0]?.start, value[0]?.end));
    for (const { start, end, quotes } of wordsOf(trial.text, value)) {
      for (const [hole, quote] of quotes) {
        const inWord =
          isCommand || name === "Environment" ? wordRules(quote, isCommand, end - start === 1) : [CONTINUES];
        rules.set(hole, [COLLECTION, NEW_LINE, SPECIFIER, ...inWord, ...(hasVariables ? [SYSTEMD_VARIABLE] : [])]);
      }
    }
  }
  return ({ tags }) => tags.flatMap((tag) => breaking([tag], ...(rules.get(tag.hole) ?? [])));
};

function wordRules(quote: string, isCommand: boolean, isWholeWord: boolean): Rule[] {
  if (quote !== "") return [[({ text }) => text.includes(quote), NO_ESCAPES], BACKSLASH];
  const strayQuote: Rule = [({ text }) => /["']/.test(text.replace(QUOTED_WORD, "")), NO_QUOTES];
  const secondCommand: Rule = [/(?:^|\s);(?:\s|$)/, "its ; would start another command"];
  if (isCommand) return [strayQuote, BACKSLASH, [cutsFlagShort, SPLITS], secondCommand];
  return [[({ text }) => (isWholeWord ? !isAssignments(text) : isSplit(text)), SPLITS], strayQuote, BACKSLASH];
}

function isSplit(text: string): boolean {
  return /\s/.test(text) && !isQuoted(text);
}

/** After `--flag=`, a space does more than separate arguments. */
function cutsFlagShort({ before, text }: Tag): boolean {
  return /\s-[\w.-]+=\S*$/.test(before) && isSplit(text);
}

function isAssignments(text: string): boolean {
  const words = text.replace(QUOTED_WORD, (quoted) => quoted.replace(/\s/g, "")).split(/[\s\\]+/);
  return words.every((word) => word === "" || /^["']?\w+=/.test(word));
}
