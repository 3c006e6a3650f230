// Java's operations on strings, which clojure.string and the methods of String share.
import { charge, chargeText } from "../../diagnostics/budget.js";
import { userText } from "../../diagnostics/user-text.js";
import type { Value } from "../../edn/values.js";
import { toInt } from "../numbers/casts.js";
import { exception } from "../runtime/exceptions.js";
import { ChargedBuilder, reserveText } from "./text-budget.js";

/** Up to this length V8's search is linear. A longer text may be compared in full at every position. */
const SHORT_SEARCH = 128;

export function checkRange(start: number, end: number, length: number): void {
  if (start >= 0 && start <= end && end <= length) return;
  throw exception("StringIndexOutOfBoundsException", userText(`begin ${start}, end ${end}, length ${length}`));
}

export function substring(text: string, from: Value, to?: Value): string {
  const start = toInt(from);
  const end = to === undefined ? text.length : toInt(to);
  checkRange(start, end, text.length);
  return text.slice(start, end);
}

export function upperCase(text: string): string {
  reserveText(text.length * 2);
  return text.toUpperCase();
}

export function lowerCase(text: string): string {
  reserveText(text.length * 2);
  return text.toLowerCase();
}

export function startsWith(text: string, prefix: string, position = 0): boolean {
  chargeText(prefix.length);
  return position >= 0 && position <= text.length && text.slice(position, position + prefix.length) === prefix;
}

export function endsWith(text: string, suffix: string): boolean {
  return startsWith(text, suffix, text.length - suffix.length);
}

export function indexOf(text: string, wanted: string, from = 0): number {
  const head = wanted.slice(0, SHORT_SEARCH);
  for (let start = Math.max(from, 0); ; ) {
    const found = text.indexOf(head, start);
    chargeText(Math.max(0, (found < 0 ? text.length : found) - start) + head.length);
    if (found < 0 || head === wanted || startsWith(text, wanted, found)) return found;
    start = found + 1;
  }
}

export function lastIndexOf(text: string, wanted: string, from = text.length): number {
  for (let start = Math.min(from, text.length - wanted.length); start >= 0; start--) {
    if (wanted === "") return start;
    const found = text.lastIndexOf(wanted.charAt(0), start);
    chargeText(start - found);
    charge(0.25);
    if (found < 0 || startsWith(text, wanted, found)) return found;
    start = found;
  }
  return -1;
}

/** Replaces the first `most` occurrences. The empty text occurs between any two characters. */
export function replaceText(text: string, wanted: string, replacement: string, most: number): string {
  const out = new ChargedBuilder();
  let copied = 0;
  for (let count = 0, from = 0; count < most && from <= text.length; count++) {
    const found = indexOf(text, wanted, from);
    if (found < 0) break;
    out.add(text.slice(copied, found));
    out.add(replacement);
    copied = found + wanted.length;
    from = Math.max(copied, found + 1);
  }
  out.add(text.slice(copied));
  return out.toString();
}

/** Replaces each code point, or keeps it where `change` gives undefined. */
export function mapChars(text: string, change: (char: string) => string | undefined): string {
  const out = new ChargedBuilder();
  for (const char of text) out.add(change(char) ?? char);
  return out.toString();
}

/** A surrogate pair stays in order. */
export function reverse(text: string): string {
  charge(text.length * 2);
  return Array.from(text).reverse().join("");
}

export function quoteReplacement(text: string): string {
  return mapChars(text, (char) => (char === "\\" || char === "$" ? `\\${char}` : undefined));
}
