// Judges YAML, and what Compose makes of it.
import { Collection } from "../../edn/values.js";
import { HOLE } from "../draft.js";
import { canBePlain } from "../yaml/scalars.js";
import { YamlScanner } from "../yaml/scanner.js";
import { blockScalarsIn } from "./blocks.js";
import {
  ANOTHER_NUMBER,
  blame,
  breaking,
  COLLECTION,
  changesAsNumber,
  isAlone,
  isJson,
  isQuoted,
  type JudgeOf,
  LINE_BREAK,
  type Misreading,
  NO_ESCAPES,
  NO_QUOTES,
  type Rule,
} from "./judge.js";
import type { Difference, Tag, Trial } from "./trial.js";

const NOT_INDENTED = "its further lines are not indented";
/** Readers take these for another type, but it prints as the same text. */
const PRINTS_BACK = /^(?:true|false|\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[-+][\d:]+))?)$/;
/** The format quotes these to be safe, but no reader in wide use mistakes them. */
const ONLY_LIKE_A_TYPE = /^(?:\.|[-+]?e[-+]?\d+|(?:---|\.\.\.)[\w./-]+)$/i;
const DECIMAL = /^[-+]?(?:\d[\d_]*(?:\.\d*)?(?:e[-+]?\d+)?|0x[\da-f]+)$/i;

export const judgeYaml: JudgeOf = (trial) => {
  const indents = new Map<number, number>();
  for (const { headerEnd, end, indent } of blockScalarsIn(trial.text)) {
    for (const hole of trial.holesIn(headerEnd, end)) indents.set(hole, indent);
  }
  return (difference) => {
    const { template, tags } = difference;
    const indent = indents.get(tags.at(-1)?.hole ?? -1);
    if (indent !== undefined) return breaking(tags, [({ text }) => isLessIndented(text, indent), NOT_INDENTED]);
    if (template.startsWith('"')) return breaking(tags, [/["\\\0-\x08\n-\x1f\x7f]/, NO_ESCAPES]);
    if (template.startsWith("'"))
      return breaking(tags, [({ text }) => /['\r\n]/.test(text.replaceAll("''", "")), NO_ESCAPES]);
    return judgePlain(difference);
  };
};

function isLessIndented(text: string, indent: number): boolean {
  return text.split("\n").some((line, index) => index > 0 && line.trim() !== "" && line.search(/[^ ]/) < indent);
}

function judgePlain(difference: Difference): Misreading[] {
  const { template, tag, tags } = difference;
  if (template === HOLE && typeof tag.value !== "string") return judgeTyped(difference);
  if (tags.some(isFragment) || template.includes("\n")) {
    const leavesItsPlace: Rule = [
      (each) => isFragment(each) && isLessIndented(each.text, each.before.length),
      NOT_INDENTED,
    ];
    const isSyntax: Rule = [(each) => !isFragment(each) && /:\s| #|\n/.test(each.text), NO_QUOTES];
    return breaking(tags, leavesItsPlace, isSyntax);
  }
  if (isOwnYaml(difference)) return [];
  // An empty value beside the template's text leaves a space, which means nothing.
  const text = tags.some((each) => /^\s|\s$/.test(each.text)) ? difference.written : difference.written.trim();
  if (/[\r\n]/.test(text)) return blame(difference, LINE_BREAK[1]);
  if (changesAsNumber({ ...difference, written: text })) return blame(difference, ANOTHER_NUMBER);
  if (PRINTS_BACK.test(text) || ONLY_LIKE_A_TYPE.test(text) || DECIMAL.test(text.replace(/^0x/i, "x"))) return [];
  if (canBePlain(text.replaceAll("\t", " "), false)) return judgeInFlow(difference);
  // If a word in each tag's place is no plain scalar either, the syntax is the template's own.
  return canBePlain(template.replaceAll(HOLE, "word"), false) ? blame(difference, NO_QUOTES) : [];
}

function judgeTyped(difference: Difference): Misreading[] {
  const { tag, written } = difference;
  if (tag.value instanceof Collection) return isJson(written) ? [] : blame(difference, COLLECTION[1]);
  return DECIMAL.test(written) ? [] : blame(difference, "YAML does not read it as it is spelled");
}

/** Lines of YAML that the author made: alone on their line, or several after the dash of a list. */
function isFragment(tag: Tag): boolean {
  return (
    isAlone(tag) ||
    (/^ *(?:- +)+$/.test(tag.before) && tag.after === "" && /^[^:\n]*:\s/.test(tag.text) && tag.text.includes("\n"))
  );
}

/** Text that is a quoted string, JSON, a block, or lines that start below their key. */
function isOwnYaml({ template, written, tag }: Difference): boolean {
  const startsBelow = /^ ?(?:[|>][-+\d]*)?\n *\S/.test(tag.text);
  if (startsBelow && /[:-]\s*$/.test(tag.before) && tag.after === "") return true;
  if (written === "" && isAllItems(tag)) return true;
  return template === HOLE && (isQuoted(written) || (/^[[{]/.test(written) && isJson(written)));
}

function isAllItems({ before, after }: Tag): boolean {
  return /[[{]\s*$/.test(before) && /^\s*[\]}]/.test(after);
}

/** The text is fine outside brackets, so if the format quotes it, it stands inside some. */
function judgeInFlow({ escaped, tag, tags }: Difference): Misreading[] {
  if (isAllItems(tag) || !escaped.startsWith('"') || escaped.includes("\\t")) return [];
  return breaking(tags, [/[,[\]{}]/, NO_QUOTES]);
}

/** Compose looks for variables in every value of the YAML that it has read. */
export function composeMisreadings(trial: Trial): Misreading[] {
  const tags: Tag[] = [];
  new YamlScanner(trial, (start, end) => {
    for (const tag of trial.tagsIn(start, end)) tags.push(tag);
  }).fill();
  const startsVariable = ({ text, after }: Tag): boolean => /\$[a-zA-Z_{$]/.test(text + after.charAt(0));
  return breaking(tags, [startsVariable, "Compose would take its $ for the start of a variable"]);
}
