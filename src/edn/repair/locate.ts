// The reader fails where a text stops making sense. This finds the mistake that led there.
import { Failure, failure, type Problem } from "../../diagnostics/problem.js";
import { Source } from "../../diagnostics/source.js";
import { applyEdit, type Edit } from "./edits.js";
import { habitAtFailure, habitBehind } from "./habits.js";
import type { Style } from "./misfit.js";
import { bestEdit, type Choice } from "./search.js";
import { editProblems } from "./wording.js";

const MOST_EDITS = 4;
/** Each edit costs several passes over the text, so a longer one gets a single edit. */
const LONG_TEXT = 500_000;
/** The search costs many times what reading does, so past this the reader's own words must do. */
const LONGEST_TEXT = 5_000_000;
const INDENTED_LINE = /\n[ \t]+\S/;
const ABOUT_BALANCE = /is never closed$|closes nothing$|must close a .$|^a second form/;

/** Reads a whole source, and gives what is wrong with it. */
export type Check = (source: Source) => Problem | undefined;

/** Adds an edit of the edited text to the `earlier` ones, which are in order and refer to the original text. */
function withEdit(earlier: readonly Choice[], choice: Choice): Choice[] {
  const { remove, add } = choice.edit;
  let { at } = choice.edit;
  let index = 0;
  for (const { edit } of earlier) {
    if (at < edit.at + edit.add.length) break;
    at -= edit.add.length - edit.remove.length;
    index++;
  }
  const added = { edit: { at, remove, add }, rival: earlier.length === 0 ? choice.rival : undefined };
  return earlier.toSpliced(index, 0, added);
}

/** Makes one edit of brackets that are added, or removed, side by side. */
function joined(choices: readonly Choice[]): Choice[] {
  const result: Choice[] = [];
  for (const choice of choices) {
    const last = result.at(-1)?.edit;
    const { at, remove, add } = choice.edit;
    const isQuote = `${last?.add}${last?.remove}${add}${remove}`.includes('"');
    if (last === undefined || at !== last.at + last.remove.length || isQuote) result.push(choice);
    else {
      const edit: Edit = { at: last.at, remove: last.remove + remove, add: last.add + add };
      result[result.length - 1] = { edit, rival: undefined };
    }
  }
  return result.filter(({ edit }) => edit.remove !== edit.add);
}

/** The edits after which the text parses, or fails only for a reason that has nothing to do with them. */
function repair(source: Source, first: Problem, style: Style, check: Check): Choice[] | undefined {
  let choices: Choice[] = [];
  let { text } = source;
  let problem = first;
  for (let left = text.length > LONG_TEXT ? 1 : MOST_EDITS; left > 0; left--) {
    const choice = bestEdit(text, style, problem.span?.start ?? 0, ABOUT_BALANCE.test(problem.message));
    if (choice === undefined) break;
    choices = withEdit(choices, choice);
    text = choices.reduceRight((edited, { edit }) => applyEdit(edited, edit), source.text);
    const next = check(new Source(source.name, text));
    if (next === undefined) return joined(choices);
    problem = next;
  }
  const isBalancedNow = ABOUT_BALANCE.test(first.message) && !ABOUT_BALANCE.test(problem.message);
  return isBalancedNow && choices.length === 1 ? choices : undefined;
}

/** Whether the reader's own words lead to this edit. */
function readerSaysSo(source: Source, problem: Problem, { at, remove, add }: Edit): boolean {
  if (!ABOUT_BALANCE.test(problem.message)) return false;
  const addsAtEnd = remove === "" && source.text.slice(at).trim() === "";
  return at === problem.span?.start || (addsAtEnd && problem.help?.[0] === `add ${add}`);
}

/** Undefined where the edits are a guess, or add nothing to what the reader said. */
function repairProblems(source: Source, problem: Problem, style: Style, choices: Choice[]): Problem[] | undefined {
  const found = editProblems(source, choices);
  const [choice] = choices;
  const [first] = found;
  if (choice === undefined || first === undefined) return undefined;
  const isQuote = `${choice.edit.add}${choice.edit.remove}` === '"';
  if (choices.length > 1) return style.isIndented || isQuote ? found : undefined;
  const isSamePlace = first.span?.start === problem.span?.start;
  const isOneLine = !source.text.trim().includes("\n");
  if (isQuote) return isOneLine && isSamePlace && first.message === problem.message ? undefined : found;
  if (!style.isIndented) {
    const isSure = isOneLine && choice.rival === undefined;
    return isSure && !readerSaysSo(source, problem, choice.edit) ? found : undefined;
  }
  const keepsWording = isSamePlace && /closes nothing$|must close a .$/.test(problem.message);
  return keepsWording ? [{ ...problem, help: first.help }] : found;
}

/** A failure that points at the mistake behind `problem`, which is what `check` gave for the source. */
export function locateMistake(source: Source, problem: Problem, manyForms: boolean, check: Check): Failure {
  if (problem.code !== "edn-syntax" && problem.code !== "duplicate-key") return failure(problem);
  const habit = habitAtFailure(source, problem);
  if (habit !== undefined) return failure(habit);
  if (source.text.length > LONGEST_TEXT) return failure(problem);
  const hasFormsOnLines = manyForms && source.text.includes("\n(");
  const style = { manyForms, isIndented: hasFormsOnLines || INDENTED_LINE.test(source.text) };
  const choices = repair(source, problem, style, check);
  const located = choices && repairProblems(source, problem, style, choices);
  return new Failure(located ?? [habitBehind(source, problem) ?? problem]);
}
