// What text costs in steps.
//
// V8 joins two strings without copying, and copies only when the result is read. So text that is appended to again
// and again pays only for what is added, and owes the copy. Strings have no identity: they are known by their length.

import { CHARS_PER_STEP, charge, chargeText, checkTextLength } from "../../diagnostics/budget.js";
import { TextBuilder } from "../../edn/text-builder.js";
import { runtime } from "../runtime/runtime.js";

/** Shorter text is not worth tracking. */
const LONG_TEXT = 512;
const MOST_GROWING = 8;
const DEBT_STEPS = 6;
const MOST_DEBTS = 2 ** 21;

/** Pays for new text before it is made. */
export function reserveText(length: number): void {
  checkTextLength(length);
  chargeText(length);
}

/** Pays for joining parts of `length` in all, of which the longest has `longest`. */
export function reserveConcatenation(length: number, longest: number): void {
  checkTextLength(length);
  const { growing, copiesOwed } = runtime().memory;
  const grown = longest >= LONG_TEXT ? growing.lastIndexOf(longest) : -1;
  chargeText(grown < 0 ? length : length - longest);
  if (grown >= 0) {
    charge(DEBT_STEPS);
    growing.splice(grown, 1);
    if (copiesOwed.size >= MOST_DEBTS) copiesOwed.clear();
    copiesOwed.set(length, (copiesOwed.get(length) ?? 0) + 1);
  }
  if (length >= LONG_TEXT && growing.push(length) > MOST_GROWING) growing.shift();
}

/** Pays for the copy that `text` may owe. Call it before looking at only some of its characters. */
export function readText(text: string): string {
  if (text.length < LONG_TEXT) return text;
  const { copiesOwed } = runtime().memory;
  const owed = copiesOwed.get(text.length);
  if (owed === undefined) return text;
  if (owed > 1) copiesOwed.set(text.length, owed - 1);
  else copiesOwed.delete(text.length);
  chargeText(text.length);
  return text;
}

export class ChargedBuilder extends TextBuilder {
  override add(text: string): void {
    charge(0.5 + text.length / CHARS_PER_STEP);
    if (text !== "") super.add(text);
  }
}
