// Judges JSON, TOML and EDN, in which text stands in quotes and all else is syntax.
import { asFailure } from "../../diagnostics/budget.js";
import { Source } from "../../diagnostics/source.js";
import { Reader } from "../../edn/reader.js";
import { Collection } from "../../edn/values.js";
import { smolToml } from "../toml/syntax.js";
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
  type Misreading,
  NO_ESCAPES,
  NO_QUOTES,
} from "./judge.js";
import type { Difference, Trial } from "./trial.js";

const JSON_STRINGS = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|("(?:[^"\\]+|\\[\s\S])*"?)/g;
const EDN_STRINGS = /;.*|\\.|("(?:[^"\\]+|\\[\s\S])*"?)/g;
const TOML_STRINGS =
  /#.*|("""(?:[^"\\]+|\\[\s\S]|"(?!""))*"{0,5}|'''[\s\S]*?(?:'{3,5}|$)|"(?:[^"\\\n]+|\\.)*"?|'[^'\n]*'?)/g;

/** The opening quotes of the string that each hole stands in. */
function quotesAtHoles(trial: Trial, strings: RegExp): Map<number, string> {
  const quotes = new Map<number, string>();
  for (const { 1: string, index } of trial.text.matchAll(strings)) {
    if (string === undefined) continue;
    const quote = /^(?:"""|'''|.)/.exec(string)?.[0] ?? "";
    for (const hole of trial.holesIn(index, index + string.length)) quotes.set(hole, quote);
  }
  return quotes;
}

/** For a stretch outside quotes. `isRead` if the file's reader takes it as it stands. */
export function judgeBare(difference: Difference, isRead: boolean): Misreading[] {
  if (changesAsNumber(difference)) return blame(difference, ANOTHER_NUMBER);
  if (isRead) return [];
  return blame(difference, difference.tag.value instanceof Collection ? COLLECTION[1] : NO_QUOTES);
}

/** An empty value leaves a gap only where a value must follow. */
export function isHarmlessGap({ written, tag }: Difference, separator: RegExp): boolean {
  return written.trim() === "" && !(separator.test(tag.before) && /^\s*(?:[,}#]|$)/.test(tag.after));
}

export const judgeJson: JudgeOf = (trial) => {
  const quotes = quotesAtHoles(trial, JSON_STRINGS);
  return (difference) => {
    const { tag, tags, written } = difference;
    if (quotes.has(tag.hole)) return breaking(tags, [/["\\\0-\x1f]/, NO_ESCAPES]);
    if (/^\s*:/.test(trial.text.slice(difference.end, difference.end + 20))) {
      return judgeBare(difference, isQuoted(written));
    }
    // Text may be several items or entries, with the commas that join them to the template's.
    const items = written.trim().replace(/^,|,$/g, "");
    const isSeveral = typeof tag.value === "string" && items !== "" && (isJson(`[${items}]`) || isJson(`{${items}}`));
    const isComma = written.trim() === ",";
    return judgeBare(difference, isJson(written) || isSeveral || isComma || isHarmlessGap(difference, /:\s*$/));
  };
};

const IN_TOML_STRING: Readonly<Record<string, RegExp>> = {
  '"': /["\\\0-\x08\n-\x1f\x7f]/,
  "'": /['\0-\x08\n-\x1f\x7f]/,
  '"""': /"""|[\\\0-\x08\v\f\x0e-\x1f\x7f]/,
  "'''": /'''|[\0-\x08\v\f\x0e-\x1f\x7f]/,
};

export const judgeToml: JudgeOf = (trial) => {
  const quotes = quotesAtHoles(trial, TOML_STRINGS);
  return (difference) => {
    const { tag, tags, written } = difference;
    const inString = IN_TOML_STRING[quotes.get(tag.hole) ?? ""];
    if (inString) return breaking(tags, [inString, NO_ESCAPES]);
    const isKey = /^[\w.\0"-]*\s*=/.test(tag.after) || /^\s*\[\[?[\w.\0"-]*$/.test(tag.before);
    if (isKey && isToml(`${written} = 1`)) return [];
    const shapes = [`a = [${written.replace(/^\s*,/, "")}\n]`, `a = {${written}}`, ...(isAlone(tag) ? [written] : [])];
    const isRead = written.trim() === "" ? isHarmlessGap(difference, /=\s*$/) : shapes.some(isToml);
    // A time, or a number with a point, is cut in two by the format, which refuses both parts.
    return judgeBare(difference, isRead || written === "," || isToml(lineOf(trial, difference)));
  };
};

function lineOf(trial: Trial, { tag }: Difference): string {
  return trial.joined(tag.hole - tag.before.length, tag.hole + 1 + tag.after.length);
}

function isToml(text: string): boolean {
  const { parse, TomlError } = smolToml();
  try {
    return Object.keys(parse(text, { integersAsBigInt: "asNeeded" })).length > 0 && !/=\s*#/.test(text);
  } catch (caught) {
    if (caught instanceof TomlError) return false;
    throw caught;
  }
}

/** Text that spells a keyword, a literal, a collection or a qualified name is EDN on purpose. */
const LIKE_EDN = /^\s*(?:[:"([{#^\\]|(?:nil|true|false|[-+]?\d\S*|[a-zA-Z][\w.-]*\/[a-zA-Z][\w.*!?<>-]*)\s*$)/;

export const judgeEdn: JudgeOf = (trial) => {
  const quotes = quotesAtHoles(trial, EDN_STRINGS);
  return (difference) => {
    const { tag, tags, template, written } = difference;
    if (quotes.has(tag.hole)) return breaking(tags, [/["\\]/, NO_ESCAPES]);
    if (tags.every(({ value }) => typeof value !== "string")) return [];
    const forms = countEdnForms(written);
    if (template.length > 1) return judgeBare(difference, forms === 1);
    return judgeBare(difference, forms !== undefined && (isAlone(tag) || LIKE_EDN.test(written)));
  };
};

function countEdnForms(text: string): number | undefined {
  const reader = new Reader(new Source("the value", text, "data"), { dialect: "data" });
  try {
    let count = 0;
    while (reader.next() !== undefined) count++;
    return count;
  } catch (caught) {
    asFailure(caught);
    return undefined;
  }
}
