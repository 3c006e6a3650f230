// What text costs in steps.
import { charge, checkTextLength } from "../../diagnostics/budget.js";
import { TextBuilder } from "../../edn/text-builder.js";

const CHARS_PER_STEP = 32;
/** Shorter text is not worth tracking. */
const LONG_TEXT = 512;
const MOST_GROWING = 8;

// V8 joins two strings without copying, and copies only when the result is read. So text that is appended to again
// and again costs only what is added. These are the lengths of the latest such results that nobody has read yet.
const growing: number[] = [];

function stopGrowing(length: number): boolean {
  const index = growing.lastIndexOf(length);
  if (index >= 0) growing.splice(index, 1);
  return index >= 0;
}

/** Pays for reading or copying this many characters. */
export function chargeText(length: number): void {
  charge(length / CHARS_PER_STEP);
}

/** Pays for new text before it is made. */
export function reserveText(length: number): void {
  checkTextLength(length);
  charge(length / CHARS_PER_STEP);
}

/** Pays for joining parts of `length` in all, of which the longest has `longest`. */
export function reserveConcatenation(length: number, longest: number): void {
  checkTextLength(length);
  chargeText(longest >= LONG_TEXT && stopGrowing(longest) ? length - longest : length);
  if (length >= LONG_TEXT && growing.push(length) > MOST_GROWING) growing.shift();
}

/** Notes that the characters of `text` are looked at, so that appending to it pays for a whole copy again. */
export function readText(text: string): string {
  if (text.length >= LONG_TEXT) stopGrowing(text.length);
  return text;
}

export class ChargedBuilder extends TextBuilder {
  override add(text: string): void {
    charge(0.25 + text.length / CHARS_PER_STEP);
    super.add(text);
  }
}
