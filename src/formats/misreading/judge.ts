// What the judges of all formats share.
import { Collection } from "../../edn/values.js";
import type { Difference, Tag, Trial } from "./trial.js";

export interface Misreading {
  readonly hole: number;
  /** Says what the reader would do, and quotes no value. */
  readonly reason: string;
}

/**
 * A format quotes more than it has to, and a template that is written as text may put in syntax on purpose. A judge
 * is shown what the format would have written in another way, and picks out what would really be misread.
 */
export type Judge = (difference: Difference) => Misreading[];

/** Makes the judge of one output. */
export type JudgeOf = (trial: Trial) => Judge;

/** What makes a tag's value wrong, and why. */
export type Rule = readonly [test: RegExp | ((tag: Tag) => boolean), reason: string];

export const LINE_BREAK: Rule = [/[\r\n]/, "its line break would end the value"];
export const COLLECTION: Rule = [({ value }) => value instanceof Collection, "a collection is written as EDN"];

/** Each tag that breaks a rule, with the reason of the first that it breaks. */
export function breaking(tags: readonly Tag[], ...rules: Rule[]): Misreading[] {
  return tags.flatMap((tag) => {
    const rule = rules.find(([test]) => (test instanceof RegExp ? test.test(tag.text) : test(tag)));
    return rule ? [{ hole: tag.hole, reason: rule[1] }] : [];
  });
}

/** For a fault of the whole stretch. The first value that is more than a word is to blame. */
export function blame({ tag, tags }: Difference, reason: string): Misreading[] {
  return [{ hole: (tags.find(({ text }) => /[^\w./-]/.test(text)) ?? tag).hole, reason }];
}

/** Such a tag most likely puts in whole lines, which its author wrote in the file's own syntax. */
export function isAlone({ before, after }: Tag): boolean {
  return /^[\s\0]*$/.test(before + after);
}

/** Whether the text is one string in quotes. Then its author has done the quoting. */
export function isQuoted(text: string): boolean {
  return /^(?:"(?:[^"\\\n]|\\.)*"|'[^'\n]*')$/.test(text);
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (caught) {
    if (caught instanceof SyntaxError) return false;
    throw caught;
  }
}

/** Whether text such as `3000` or `0.5` is read as a number that prints as the same text. */
function printsBack(text: string): boolean {
  return /^-?[1-9]\d*$/.test(text) || (/^-?\d+(?:\.\d+)?$/.test(text) && String(Number(text)) === text);
}

/** Whether text of the user's, such as `"1.10"`, would turn into a number that prints in another way. */
export function changesAsNumber({ template, written, tag }: Difference): boolean {
  const isOneNumber = template.length === 1 && typeof tag.value !== "string";
  // The zeros in `0{{mode}}` or `{{cpus}}.0` are the template's.
  const hasOwnZeros = /^0\d*\0|\.[\d\0]*0$|e/.test(template);
  return /^[-+]?\.?\d[\d_.]*(?:e[-+]?\d+)?$/i.test(written) && !isOneNumber && !hasOwnZeros && !printsBack(written);
}

export const ANOTHER_NUMBER = "it would be read as a number, which prints in another way";
export const NO_QUOTES = "it needs quotes";
export const NO_ESCAPES = "its quote, backslash or line break is not escaped";
